import { brushX, select, type D3BrushEvent } from "npm:d3";
import { MS_PER_DAY } from "gnss-vapor/browser";
import type { Chart } from "../cards/chart-card.js";
import { chooseDates, wholeDays } from "../inputs/dates.js";

/** A shorter drag is a click that slipped. */
const LEAST_DRAG_PX = 4;

/** Dragging across a time chart chooses those dates, and a double click all of them. Touch is left to scrolling. */
export function brushDates(chart: Chart): void {
  const [x, y] = [chart.scale("x"), chart.scale("y")];
  const [[left, right], [bottom, top]] = [x?.range as number[], y?.range as number[]];
  const choose = ({ selection }: D3BrushEvent<unknown>): void => {
    const [start, end] = (selection ?? [0, 0]) as [number, number];
    if (end - start < LEAST_DRAG_PX) return;
    const [firstMs, endMs] = [Number(x?.invert?.(start)), Number(x?.invert?.(end))];
    chooseDates(wholeDays({ firstMs, lastMs: Math.max(firstMs, endMs - MS_PER_DAY / 2) }));
  };
  const brush = brushX()
    .extent([
      [left, top],
      [right, bottom],
    ])
    .touchable(false)
    .on("end", choose);
  select(chart)
    .append("g")
    .attr("class", "interactive")
    .call(brush)
    .on("dblclick", () => chooseDates());
}
