const RING = "M8 1.75a6.25 6.25 0 1 0 0 12.5 6.25 6.25 0 0 0 0-12.5z";

/** Strokes on a grid of 16. */
const PATHS = {
  check: "M3 8.5l3.25 3.25L13 4.75",
  cross: "M4 4l8 8M12 4l-8 8",
  next: "M6 3.5L10.5 8 6 12.5",
  back: "M10 3.5L5.5 8 10 12.5",
  first: "M12 3.5L7.5 8l4.5 4.5M4 3.5v9",
  last: "M4 3.5L8.5 8 4 12.5M12 3.5v9",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.5 10.5L14 14",
  folder: "M2 12.5v-9h4l1.5 2H14v7z",
  file: "M3.5 2h6l3 3v9h-9zM9 2v3.5h3.5",
  share: "M6.5 9.5l3-3M7.5 4.5l1-1a2.83 2.83 0 0 1 4 4l-1 1M8.5 11.5l-1 1a2.83 2.83 0 0 1-4-4l1-1",
  download: "M8 2.5v8M4.75 7.5L8 10.75l3.25-3.25M3 13.5h10",
  fork: "M8 13.5V9L4 5V2.5M8 9l4-4V2.5",
  plus: "M8 3v10M3 8h10",
  bin: "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9",
  theme: `${RING}M8 2v12M8 5h5M8 8h6M8 11h5`,
  warning: "M8 2.25L14.25 13.25H1.75zM8 6.5v3M8 11.25v.1",
  error: `${RING}M8 4.75v4M8 11v.1`,
  info: `${RING}M8 7.5v3.75M8 5v.1`,
  unknown: "M5.25 5.75a2.75 2.75 0 1 1 4.1 2.4C8.5 8.65 8 9.1 8 10.25M8 13v.1",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
