// Draws a small directed graph. Dagre lays it out.
import { Graph as Layout, layout } from "@dagrejs/dagre";
import { useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";

export interface GraphNode {
  lines: string[];
  /** Further lines, in the colour of numbers. */
  values?: string[];
  focus?: boolean;
  onSelect?(): void;
}

export interface GraphEdge {
  from: number;
  to: number;
  label?: string;
  inferred?: boolean;
}

interface Props {
  label: string;
  direction: "TB" | "BT" | "LR";
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** Longer lines are cut. */
  maxCharacters: number;
}

interface Point {
  x: number;
  y: number;
}

const LINE = 16;
const PADDING = 10;
const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text: string): number {
  if (!ruler) return text.length * 7;
  ruler.font = `500 12px ${getComputedStyle(document.body).fontFamily}`;
  return ruler.measureText(text).width;
}

/** Rounds the corners of a route. */
function curve(points: Point[]): string {
  const parts = points.map((point, index) => {
    const next = points[index + 1];
    if (index === 0) return `M${point.x} ${point.y}`;
    // A last piece of no length would turn the arrowhead.
    if (!next) return index === 1 ? `L${point.x} ${point.y}` : "";
    const end = index === points.length - 2 ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
    return `Q${point.x} ${point.y} ${end.x} ${end.y}`;
  });
  return parts.join("");
}

function arrange({ direction, nodes, edges, maxCharacters }: Props) {
  const cut = (text: string) => (text.length > maxCharacters ? `${text.slice(0, maxCharacters - 1)}…` : text);
  const graph = new Layout({ multigraph: true });
  graph.setGraph({ rankdir: direction, nodesep: 10, edgesep: 14, ranksep: 36, marginx: 4, marginy: 4 });
  const boxes = nodes.map((node, index) => {
    const lines = [...node.lines, ...(node.values ?? [])].map(cut);
    const box = {
      x: 0,
      y: 0,
      width: Math.max(...lines.map(widthOf)) + 2 * PADDING,
      height: lines.length * LINE + PADDING + 2,
    };
    graph.setNode(String(index), box);
    return { node, lines, box };
  });
  const routes = edges.map((edge, index) => {
    const text = cut(edge.label ?? "");
    const route = {
      x: 0,
      y: 0,
      points: [] as Point[],
      width: widthOf(text),
      height: text ? LINE : 0,
      labelpos: "c" as const,
    };
    graph.setEdge(String(edge.from), String(edge.to), route, String(index));
    return { edge, text, route };
  });
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return { boxes, routes, width, height };
}

function inWords({ nodes, edges }: Props): string {
  const names = nodes.map(({ lines, values = [] }) => [...lines, ...values].join(", "));
  return (
    edges.map(({ from, to, label = "is a" }) => `${names[from]} ${label} ${names[to]}`).join("; ") || names.join("; ")
  );
}

export function Graph(props: Props) {
  const arrow = useId();
  const { boxes, routes, width, height } = useMemo(() => arrange(props), [props.nodes, props.edges]);
  const frame = useRef<HTMLDivElement>(null);
  // The drawing may be larger than its frame, and the marked node is where the reader must begin.
  useLayoutEffect(() => {
    const outer = frame.current?.getBoundingClientRect();
    const marked = frame.current?.querySelector(".focus")?.getBoundingClientRect();
    if (!outer || !marked) return;
    frame.current?.scrollBy(
      marked.x + marked.width / 2 - (outer.x + outer.width / 2),
      marked.y + marked.height / 2 - (outer.y + outer.height / 2),
    );
  }, [boxes]);
  return (
    <div ref={frame} class="graph" tabIndex={0}>
      <svg
        role="img"
        aria-label={`${props.label}: ${inWords(props)}`}
        viewBox={`0 0 ${width} ${height}`}
        style={{ maxWidth: `${width}px`, minWidth: `${width * 0.72}px` }}
      >
        <marker id={arrow} viewBox="0 0 8 8" refX="7.5" refY="4" markerWidth="7" markerHeight="7" orient="auto">
          <path d="M0 0.5L8 4L0 7.5z" />
        </marker>
        {routes.map(({ edge, text, route }, index) => (
          <g key={index} class={edge.inferred ? "edge inferred" : "edge"}>
            <path d={curve(route.points)} marker-end={`url(#${arrow})`} />
            {text && (
              <text x={route.x} y={route.y + 4}>
                {text}
              </text>
            )}
          </g>
        ))}
        {boxes.map(({ node, lines, box }, index) => (
          // biome-ignore lint/a11y/noStaticElementInteractions: a short cut for the pointer; the lists beside it have the same links
          <g
            key={index}
            class={`node${node.focus ? " focus" : ""}${node.onSelect ? " selectable" : ""}`}
            transform={`translate(${box.x} ${box.y - box.height / 2})`}
            onClick={node.onSelect}
          >
            <title>{[...node.lines, ...(node.values ?? [])].join("\n")}</title>
            <rect x={-box.width / 2} width={box.width} height={box.height} rx="7" />
            {lines.map((line, row) => (
              <text key={row} y={(row + 1) * LINE + 2} class={row < node.lines.length ? undefined : "value"}>
                {line}
              </text>
            ))}
          </g>
        ))}
      </svg>
    </div>
  );
}
