// Finds imported documents on this machine: through OASIS XML catalogs, as Protégé writes them, or by a file's address.
// Nothing is ever fetched.

import { readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { unreadable } from "../error.js";
import { decode, systemReason } from "./files.js";

const DEFAULT_CATALOG = "catalog-v001.xml";

const MARKUP = /<!--[\s\S]*?(?:-->|$)|<(\/?)(?:[\w.-]+:)?(\w+)\b((?:[^<>"']|"[^"<]*"|'[^'<]*')*)>/g;
const ATTRIBUTE = /\s([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function attributesOf(text: string): Map<string, string> {
  const unescaped = (value: string) =>
    value.replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, code, name) =>
      name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
    );
  return new Map([...text.matchAll(ATTRIBUTE)].map(([, name, double, single]) => [name, unescaped(double ?? single)]));
}

const urlOf = (reference: string, base: URL) =>
  URL.canParse(reference, base.href) ? new URL(reference, base) : undefined;

/** The path of the file at an address, where that is an ordinary file on this machine. */
function localFile(url: URL | undefined): string | undefined {
  if (url?.protocol !== "file:" || url.host !== "") return undefined;
  try {
    const path = fileURLToPath(url);
    return statSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}

class Catalog {
  readonly #names = new Map<string, URL | undefined>();
  readonly #rewrites: { start: string; prefix: string; base: URL }[] = [];
  readonly #read = new Set<string>();

  /** Adds a catalog's entries, and those of the catalogs that it names. Earlier entries win. */
  read(path: string): void {
    if (this.#read.has(resolve(path))) return;
    this.#read.add(resolve(path));
    let next: string[];
    try {
      next = this.#parse(decode(readFileSync(path)), pathToFileURL(path));
    } catch (error) {
      throw unreadable(path, systemReason(error), error);
    }
    for (const other of next) this.read(other);
  }

  #parse(xml: string, own: URL): string[] {
    const bases = [own];
    const next: string[] = [];
    let isCatalog = false;
    for (const [, closing, element, rest] of xml.matchAll(MARKUP)) {
      if (element === undefined) continue;
      if (closing) {
        if (bases.length > 1) bases.pop();
        continue;
      }
      const attributes = attributesOf(rest);
      const get = (name: string) => attributes.get(name) ?? "";
      const outer = bases[bases.length - 1];
      const base = urlOf(get("xml:base"), outer) ?? outer;
      if (!rest.endsWith("/")) bases.push(base);
      isCatalog ||= element === "catalog";
      if (element === "uri" && !this.#names.has(get("name"))) this.#names.set(get("name"), urlOf(get("uri"), base));
      if (element === "rewriteURI")
        this.#rewrites.push({ start: get("uriStartString"), prefix: get("rewritePrefix"), base });
      const other = element === "nextCatalog" && localFile(urlOf(get("catalog"), base));
      if (other) next.push(other);
    }
    if (!isCatalog) throw new Error("it is not an XML catalog");
    return next;
  }

  lookUp(iri: string): URL | undefined {
    if (this.#names.has(iri)) return this.#names.get(iri);
    const fitting = this.#rewrites.filter(({ start }) => iri.startsWith(start));
    const [longest] = fitting.sort((a, b) => b.start.length - a.start.length);
    return longest && urlOf(longest.prefix + iri.slice(longest.start.length), longest.base);
  }
}

/**
 * Gives the path of the file that an import stands for. A catalog that was named is read at once. Those beside the
 * inputs are read at the first import, so that they cannot stand in the way of a file that has none.
 */
export function importFinder(inputs: string[], named: string | undefined): (iri: string) => string | undefined {
  const catalog = new Catalog();
  if (named !== undefined) catalog.read(named);
  const beside = named === undefined ? inputs.map((input) => join(dirname(input), DEFAULT_CATALOG)) : [];
  return (iri) => {
    for (const path of beside) if (localFile(pathToFileURL(path))) catalog.read(path);
    const addresses = [catalog.lookUp(iri), ...inputs.map((input) => urlOf(iri, pathToFileURL(input)))];
    const found = addresses.map(localFile).find((path) => path !== undefined);
    return found && relative(".", found);
  };
}
