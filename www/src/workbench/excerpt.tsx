// The lines around a place in a browsed file, which may be far too large to hold as one text.
import type { Position } from "elver/worker";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Code } from "../ui/code";
import { Dialog } from "../ui/dialog";

const [BEFORE, AFTER, MAX_LINES] = [3, 6, 40];
const MAX_COLUMNS = 600;

/** Lines `first` to `last`, counted from 1. Of line `marked`, the part from column `skip` on. */
async function readLines(file: File, first: number, last: number, marked: number, skip: number): Promise<string[]> {
  const stream = file.name.endsWith(".gz") ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file.stream();
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  const lines: string[] = [];
  let [number, column] = [1, 0];
  for (let chunk = await reader.read(); !chunk.done && number <= last; chunk = await reader.read()) {
    for (const [index, piece] of chunk.value.split("\n").entries()) {
      if (index > 0) [number, column] = [number + 1, 0];
      if (number >= first && number <= last) {
        const from = (number === marked ? skip : 0) - column;
        const part = piece.slice(Math.max(0, from), Math.max(0, from + MAX_COLUMNS));
        lines[number - first] = (lines[number - first] ?? "") + part;
      }
      column += piece.length;
    }
  }
  await reader.cancel();
  return lines;
}

export function Excerpt({ file, position, onClose }: { file: File; position: Position; onClose(): void }) {
  const { line = 1, endLine = line, column = 1 } = position;
  const first = Math.max(1, line - BEFORE);
  const [lines, setLines] = useState<string[] | Error>();
  useEffect(() => {
    const skip = column > MAX_COLUMNS / 2 ? column - 1 : 0;
    readLines(file, first, Math.min(endLine + AFTER, first + MAX_LINES), line, skip).then(setLines, setLines);
  }, [file, position]);
  const list = useRef<HTMLUListElement>(null);
  useLayoutEffect(() => list.current?.querySelector(".marked")?.scrollIntoView({ block: "nearest" }), [lines]);
  return (
    <Dialog title={`${file.name}, line ${line}`} onClose={onClose}>
      {lines instanceof Error ? (
        <p role="alert">The file cannot be read again: {lines.message}</p>
      ) : (
        <ul ref={list} class="excerpt" aria-busy={!lines} tabIndex={0}>
          {lines?.map((text, index) => (
            <li key={index} class={first + index >= line && first + index <= endLine ? "marked" : undefined}>
              <span class="muted">{first + index}</span>
              <Code text={text.trimEnd()} />
            </li>
          ))}
        </ul>
      )}
    </Dialog>
  );
}
