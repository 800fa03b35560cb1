import * as Plot from "npm:@observablehq/plot";

interface TipOptions<Row> {
  x: (row: Row) => unknown;
  y: (row: Row) => unknown;
  /** Called only for the row under the pointer. Empty lines are left out. */
  lines: (row: Row) => (string | false | undefined)[];
  /** Along which axes the nearest row is sought; `x` unless given. */
  nearest?: "x" | "y" | "xy";
  /** How far from the pointer a row may be, in pixels; 40 unless given. */
  maxRadius?: number;
}

const POINTERS = { x: Plot.pointerX, y: Plot.pointerY, xy: Plot.pointer };

/** A tooltip. The row under the pointer is also the chart's `value`, which `onPick` of a chart card receives. */
export function tip<Row>(rows: readonly Row[], { lines, nearest = "x", ...channels }: TipOptions<Row>): Plot.Markish {
  const title = (row: Row): string => lines(row).filter(Boolean).join("\n");
  const look = { fill: "var(--surface)", stroke: "var(--rule-strong)", fontSize: 12, lineHeight: 1.3, lineWidth: 24 };
  const options = { ...look, ...channels, pathFilter: "none", title: (row: Row) => row, format: { title } };
  return Plot.tip(rows, POINTERS[nearest](options));
}
