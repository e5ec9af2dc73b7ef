// A bar chart of times as SVG. Each input has its own scale, since they lie orders of magnitude apart.
import { time } from "./report.js";

export interface Group {
  name: string;
  /** Milliseconds by reasoner. The first is Elver's. */
  bars: Record<string, number | undefined>;
}

const [WIDTH, LABELS, LONGEST, ROW, HEADING] = [680, 100, 490, 20, 34];

const STYLE = `<style>
text { font: 13px system-ui, sans-serif; fill: #24292f }
.name { font-weight: 600 }
.ground { fill: #fff }
.own { fill: #0b7a75 }
.peer { fill: #aeb6bf }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 }
  .ground { fill: #0d1117 }
  .own { fill: #3fc1b7 }
  .peer { fill: #5b6570 }
}
</style>`;

const escaped = (text: string) => text.replace(/[<&]/g, (character) => `&#${character.charCodeAt(0)};`);

export function chart(groups: Group[]): string {
  const marks: string[] = [];
  let y = 0;
  for (const { name, bars } of groups) {
    const measured = Object.entries(bars).filter((bar): bar is [string, number] => bar[1] !== undefined);
    const slowest = Math.max(...measured.map(([, ms]) => ms));
    y += HEADING;
    marks.push(`<text class="name" x="12" y="${y - 8}">${escaped(name)}</text>`);
    for (const [index, [reasoner, ms]] of measured.entries()) {
      const length = Math.max(1, Math.round((LONGEST * ms) / slowest));
      marks.push(
        `<text x="${LABELS - 8}" y="${y + 13}" text-anchor="end">${escaped(reasoner)}</text>`,
        `<rect class="${index === 0 ? "own" : "peer"}" x="${LABELS}" y="${y + 1}" width="${length}" height="${ROW - 5}" rx="2"/>`,
        `<text x="${LABELS + length + 6}" y="${y + 13}">${time(ms)}</text>`,
      );
      y += ROW;
    }
  }
  const height = y + 12;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" viewBox="0 0 ${WIDTH} ${height}" role="img">
<title>Time to classify each input; shorter is better</title>
${STYLE}
<rect class="ground" width="${WIDTH}" height="${height}"/>
${marks.join("\n")}
</svg>
`;
}
