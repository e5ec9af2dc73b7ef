// The invented terminology as files to open, and some of its concepts.
import { readdirSync, readFileSync } from "node:fs";
import { file, fromRoot } from "./support.mjs";

export const RELEASE = readdirSync(fromRoot("examples/rf2")).map((name) =>
  file(name, readFileSync(fromRoot(`examples/rf2/${name}`))),
);

export const [OPEN_BREAK, INACTIVE, SITE] = ["509999999101", "709999999105", "39999999107"];
