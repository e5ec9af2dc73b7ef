// A data property's ranges, one above the other over a shared line. Bounds are spaced evenly in their exact order:
// what matters is which range covers which, and to scale 0.5 and 1 would merge beside 500.
import type { Range as Polarised } from "elver/worker";

/** One without a polarity is a range of possible values. */
type Range = Omit<Polarised, "polarity"> & Partial<Polarised>;

const WIDTH = 400;
const LEFT = 112;
const ROW = 20;
const MAX_RANGES = 24;
const MAX_TICK_CHARACTERS = 10;

/** A bound as numerator and denominator. A date-time counts as its instant. */
function fraction(bound: string): [bigint, bigint] {
  const [, whole, decimals = "", exponent = "0", denominator = "1"] =
    /^([+-]?\d+)(?:\.(\d+))?(?:e([+-]?\d+))?(?:\/(\d+))?$/i.exec(bound) ?? [];
  if (whole === undefined) return [BigInt(Date.parse(bound) || 0), 1n];
  const shift = BigInt(exponent) - BigInt(decimals.length);
  const digits = BigInt(whole + decimals);
  return shift < 0n ? [digits, BigInt(denominator) * 10n ** -shift] : [digits * 10n ** shift, BigInt(denominator)];
}

function compare(a: string, b: string): number {
  const [[p, q], [r, s]] = [fraction(a), fraction(b)];
  return Math.sign(Number(p * s - r * q));
}

function words({ min, max, minOpen, maxOpen }: Range): string {
  if (min !== undefined && min === max && !minOpen && !maxOpen) return `= ${min}`;
  const bounds = [
    min !== undefined && `${minOpen ? ">" : "≥"} ${min}`,
    max !== undefined && `${maxOpen ? "<" : "≤"} ${max}`,
  ];
  return bounds.filter(Boolean).join(", ") || "any value";
}

function titled(range: Range): string {
  return `${range.polarity ?? ""} ${words(range)}`.trim();
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export function NumberLine({ property, ranges }: { property: string; ranges: Range[] }) {
  const distinct = [...new Map(ranges.map((range) => [titled(range), range])).values()];
  const ofPolarity = (polarity: Range["polarity"]) =>
    distinct.filter((range) => range.polarity === polarity).slice(0, MAX_RANGES / 2);
  const rows = [...ofPolarity(undefined), ...ofPolarity("positive"), ...ofPolarity("negative")];
  const ticks = [...new Set(rows.flatMap(({ min, max }) => [min ?? [], max ?? []].flat()))].sort(compare);
  const step = (WIDTH - LEFT) / (ticks.length + 1);
  const x = (bound: string | undefined, otherwise: number) =>
    bound === undefined ? otherwise : LEFT + (ticks.indexOf(bound) + 1) * step;
  const axis = rows.length * ROW + 6;
  const staggered = ticks.some((tick) => Math.min(tick.length, MAX_TICK_CHARACTERS) * 7 > step);
  const description = rows.map(titled).join("; ");
  return (
    <figure class="number-line">
      <svg
        viewBox={`0 0 ${WIDTH} ${axis + (staggered ? 34 : 22)}`}
        role="img"
        aria-label={`Number line of ${property}: ${description}`}
      >
        <path class="axis" d={`M${LEFT} ${axis}H${WIDTH}`} />
        {ticks.map((tick, index) => (
          <g key={tick}>
            <path class="tick" d={`M${x(tick, 0)} 0V${axis + 4}`} />
            <text x={x(tick, 0)} y={axis + (staggered && index % 2 ? 29 : 17)} text-anchor="middle">
              {cut(tick, MAX_TICK_CHARACTERS)}
            </text>
          </g>
        ))}
        {rows.map((range, index) => (
          <g key={index} class={`range ${range.polarity ?? "positive"}`} transform={`translate(0 ${index * ROW + 10})`}>
            <title>{range.line ? `${words(range)}, line ${range.line}` : words(range)}</title>
            <text y="4">{cut(words(range), 16)}</text>
            <path d={`M${x(range.min, LEFT)} 0H${x(range.max, WIDTH - 2)}`} />
            {range.min !== undefined && (
              <circle cx={x(range.min, 0)} r="4" class={range.minOpen ? "open" : undefined} />
            )}
            {range.max !== undefined && (
              <circle cx={x(range.max, 0)} r="4" class={range.maxOpen ? "open" : undefined} />
            )}
          </g>
        ))}
      </svg>
      {distinct.length > rows.length && (
        <figcaption class="muted small">
          {rows.length} of {distinct.length.toLocaleString("en")} ranges are drawn.
        </figcaption>
      )}
    </figure>
  );
}
