// Lays out one diagnostic: what, where with the source line and a caret, and what to do.

import { printable } from "../printable.js";
import type { Diagnostic, Position } from "../types.js";
import { width } from "./text.js";

/** How much of a long line is shown before the place, and from the place on. */
const BEFORE = 60;
const AFTER = 100;

const COLOURS = { error: 31, warning: 33, info: 36 };

export function place({ source, line, column }: Position): string {
  return [source, line, column].filter((part) => part !== undefined).join(":");
}

const shown = (text: string) => printable(text.replaceAll("\t", "    "));

/** The part of `text` around the position, and the carets that go under it. */
function excerpt(text: string, { line, column, endLine = line, endColumn }: Position): [string, string] {
  const start = Math.min((column ?? 1) - 1, text.length);
  const from = text.length > BEFORE + AFTER ? Math.max(0, start - BEFORE) : 0;
  const to = Math.min(text.length, from + BEFORE + AFTER);
  const end = endLine === line && column !== undefined ? Math.min((endColumn ?? 0) - 1, to) : to;
  const lead = (from > 0 ? "…" : "") + shown(text.slice(from, start));
  const carets = "^".repeat(Math.max(1, end > start ? width(shown(text.slice(start, end))) : 0));
  return [lead + shown(text.slice(start, to)) + (to < text.length ? "…" : ""), " ".repeat(width(lead)) + carets];
}

/** `sourceLine` is the text of the diagnostic's first line, where that can be had. */
export function layOut(diagnostic: Diagnostic, sourceLine: string | undefined, colour: boolean): string {
  const { severity, code, message, help, line } = diagnostic;
  const paint = (text: string) => (colour ? `\x1b[1;${COLOURS[severity]}m${text}\x1b[0m` : text);
  const gutter = " ".repeat(String(line ?? "").length + 1);
  const [headline, ...notes] = message.split("\n");
  const rows = [`${paint(`${severity}[${code}]`)}: ${printable(headline)}`];
  if (place(diagnostic) !== "") rows.push(`${gutter}--> ${printable(place(diagnostic))}`);
  if (sourceLine !== undefined) {
    const [text, carets] = excerpt(sourceLine, diagnostic);
    rows.push(`${gutter} |`, ` ${line} | ${text}`, `${gutter} | ${paint(carets)}`);
  }
  if (help !== undefined) notes.push(`help: ${help}`);
  return `${[...rows, ...notes.map((note) => `${gutter} = ${printable(note)}`)].join("\n")}\n`;
}
