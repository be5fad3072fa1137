import type { JSX } from "preact";

const outlines = {
  undo: "M5.5 3 2.5 6l3 3M2.5 6h7a3.75 3.75 0 0 1 0 7.5H6",
  open: "M1.75 12.5v-9h4l1.5 1.75h7v7.25z",
  save: "M8 2v8m-3-3 3 3 3-3M2.5 11v2.5h11V11",
  report: "M3.5 1.75h6l3 3v9.5h-9zM6 11.5V9m2 2.5V7m2 4.5V10",
  locked: "M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
  free: "M3.5 7.5h9v6h-9zM5.5 7.5V4.5a2.5 2.5 0 0 1 4.9-.7",
  back: "M10 3.5 5.5 8l4.5 4.5",
  forward: "M6 3.5 10.5 8 6 12.5",
  remove: "M4 4l8 8M12 4l-8 8",
  start: "M3.5 1.75h6l3 3v9.5h-9zM8 6.5v5M5.5 9h5",
  add: "M8 3v10M3 8h10",
};

export function Icon({ name }: { name: keyof typeof outlines }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={outlines[name]} />
    </svg>
  );
}

export function Swatch({ color, opacity }: { color?: string; opacity?: number }): JSX.Element {
  return <span class="swatch" style={{ background: color, opacity }} />;
}
