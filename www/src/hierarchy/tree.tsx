// An ARIA tree that draws only the rows in view, and the one that has the focus.
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Icon } from "../ui/icon";
import { noticeLoss } from "../workbench/classifier";
import { select, selection } from "../workbench/selection";
import type { Item } from "./branches";
import type { Outline, Row } from "./outline";

// As `.tree-row` has them.
const ROW_HEIGHT = 28;
const [INDENT, LEAST_WIDTH] = [15, 220];
const OVERSCAN = 12;
/** A short tree is drawn whole, so that the browser's own find and a screen reader's cursor reach all of it. */
const MAX_DRAWN_WHOLE = 150;
const TYPE_AHEAD_MS = 700;

const TAGS: Partial<Record<Item["kind"], string>> = { inferred: "inferred", "root-cause": "root cause" };

export function Tree({ outline }: { outline: Outline }) {
  const rows = outline.rows.value;
  const chosen = selection.value;
  const scroller = useRef<HTMLDivElement>(null);
  const typed = useRef({ text: "", at: 0 });
  const [firstInView, setFirstInView] = useState(0);
  const [cursor, setCursor] = useState<{ row: Row; focus: boolean }>();
  const active = useMemo(() => {
    const same = cursor ? rows.indexOf(cursor.row) : 0;
    return Math.max(0, same >= 0 ? same : rows.findIndex(({ item }) => item.iri === cursor?.row.item.iri));
  }, [rows, cursor]);

  const failed = (error: unknown) => noticeLoss(outline.branches.reasoner, error);
  const toggle = (row: Row) => outline.toggle(row).catch(failed);
  const moveTo = (row: Row | undefined) => row && setCursor({ row, focus: true });
  const choose = (row: Row) => (row.item.count !== undefined ? toggle(row) : select(row.item.iri, false));

  useEffect(() => {
    if (!chosen?.reveal) return;
    outline.reveal(chosen.iri).then((row) => row && setCursor({ row, focus: false }), failed);
  }, [chosen]);

  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box || !cursor) return;
    const top = active * ROW_HEIGHT;
    const [least, most] = [top + 1.5 * ROW_HEIGHT - box.clientHeight, top];
    if (box.scrollTop < least || box.scrollTop > most) {
      box.scrollTop = cursor.focus ? Math.min(Math.max(box.scrollTop, least), most) : top - box.clientHeight / 2;
    }
    const left = (cursor.row.level - 1) * INDENT;
    box.scrollLeft = Math.min(
      Math.max(box.scrollLeft, left + LEAST_WIDTH + INDENT - box.clientWidth),
      Math.max(0, left - 2 * INDENT),
    );
    if (cursor.focus) box.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
  }, [cursor]);

  function typeAhead(index: number, { key, timeStamp }: KeyboardEvent) {
    const text = (timeStamp - typed.current.at < TYPE_AHEAD_MS ? typed.current.text : "") + key.toLowerCase();
    typed.current = { text, at: timeStamp };
    const begins = ({ item }: Row) => item.names[0]?.toLowerCase().startsWith(text);
    const from = text.length > 1 ? index : index + 1;
    moveTo(rows.find((row, at) => at >= from && begins(row)) ?? rows.find(begins));
  }

  function onKeyDown(index: number, event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const row = rows[index]!;
    const page = Math.floor((scroller.current?.clientHeight ?? 0) / ROW_HEIGHT);
    const keys: Record<string, () => unknown> = {
      ArrowDown: () => moveTo(rows[index + 1]),
      ArrowUp: () => moveTo(rows[index - 1]),
      ArrowRight: () => (row.children ? moveTo(row.children[0]) : toggle(row)),
      ArrowLeft: () => (row.children ? toggle(row) : moveTo(row.parent)),
      PageDown: () => moveTo(rows[index + page] ?? rows.at(-1)),
      PageUp: () => moveTo(rows[index - page] ?? rows[0]),
      Home: () => moveTo(rows[0]),
      End: () => moveTo(rows.at(-1)),
      Enter: () => choose(row),
      " ": () => choose(row),
    };
    const act = keys[event.key];
    if (act) act();
    else if (event.key.length === 1) typeAhead(index, event);
    else return;
    event.preventDefault();
  }

  const whole = rows.length <= MAX_DRAWN_WHOLE;
  const start = whole ? 0 : Math.max(0, firstInView - OVERSCAN);
  const end = whole ? rows.length : Math.min(rows.length, firstInView + Math.ceil(innerHeight / ROW_HEIGHT) + OVERSCAN);
  const drawn = Array.from({ length: Math.max(0, end - start) }, (_, offset) => start + offset);
  if (active < start) drawn.unshift(active);
  else if (active >= end) drawn.push(active);

  return (
    <div
      ref={scroller}
      class="tree"
      role="tree"
      aria-label="Hierarchy"
      onScroll={(event) => setFirstInView(Math.floor(event.currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <div role="none" class="tree-rows" style={{ height: `${rows.length * ROW_HEIGHT}px` }}>
        {drawn.map((index) => {
          const row = rows[index]!;
          const { item, level, position, siblings, children } = row;
          return (
            <div
              key={index}
              role="treeitem"
              class={`tree-row ${item.kind}${item.obsolete ? " obsolete" : ""}`}
              style={{ top: `${index * ROW_HEIGHT}px`, "--depth": String(level - 1) }}
              tabIndex={index === active ? 0 : -1}
              title={item.names.join(" ≡ ")}
              aria-level={level}
              aria-posinset={position}
              aria-setsize={siblings}
              aria-expanded={item.expandable ? children !== undefined : undefined}
              aria-selected={chosen !== undefined && item.members.includes(chosen.iri)}
              onKeyDown={(event) => onKeyDown(index, event)}
              onClick={(event) => {
                moveTo(row);
                if ((event.target as Element).closest(".twisty") && item.expandable) toggle(row);
                else choose(row);
              }}
              onDblClick={(event) => (event.target as Element).closest(".twisty") || toggle(row)}
            >
              <RowContent item={item} />
            </div>
          );
        })}
      </div>
    </div>
  );
}

function RowContent({ item }: { item: Item }) {
  const [name, ...equivalents] = item.names;
  const tag = item.count?.toLocaleString("en") ?? (item.obsolete ? "obsolete" : TAGS[item.kind]);
  return (
    <>
      <span class="twisty">{item.expandable && <Icon name="next" />}</span>
      <span class="tree-name">
        <bdi>{name}</bdi>
        {equivalents.map((other) => (
          <span key={other}>
            <span class="token-keyword"> ≡ </span>
            <bdi>{other}</bdi>
          </span>
        ))}
      </span>
      {item.hasOtherParents && (
        <span class="several" role="img" aria-label="several parents" title="Also under another parent">
          <Icon name="fork" />
        </span>
      )}
      {tag && <span class={`tag ${item.kind}`}> {tag}</span>}
    </>
  );
}
