// Generated ontologies on which a plain method takes time in the square of the size, each with the call that shows it.
import { CASES } from "./cases.js";
import { CLASSES } from "./classes.js";
import { INDIVIDUALS } from "./individuals.js";
import { RULES } from "./rules.js";
import { TERMINOLOGY } from "./terminology.js";

export type { Growing } from "./shape.js";

export const GROWING = { ...CLASSES, ...INDIVIDUALS, ...CASES, ...RULES, ...TERMINOLOGY };
