import type * as Plot from "npm:@observablehq/plot";
import { formatClock, formatPlain, formatTimeAs } from "../shell/format.js";

/** A time tick names the finest unit that the ticks differ in, and under it the next unit wherever that changes. */
function timeTick(time: Date, index: number, ticks: Date[]): string {
  const year = (tick: Date): string => formatTimeAs(tick, { year: "numeric" });
  const month = (tick: Date): string => formatTimeAs(tick, { month: "short" });
  const day = (tick: Date): string => formatTimeAs(tick, { day: "numeric", month: "short" });
  const twoLines = (fine: typeof day, coarse: typeof day): string =>
    index > 0 && coarse(ticks[index - 1]) === coarse(time) ? fine(time) : `${fine(time)}\n${coarse(time)}`;
  if (ticks.some((tick) => tick.getUTCHours() + tick.getUTCMinutes() > 0)) return twoLines(formatClock, day);
  if (ticks.some((tick) => tick.getUTCDate() > 1)) return twoLines(day, year);
  return ticks.some((tick) => tick.getUTCMonth() > 0) ? twoLines(month, year) : year(time);
}

function tick(value: unknown, index: number, ticks?: unknown): string {
  if (value instanceof Date) return timeTick(value, index, ticks as Date[]);
  return typeof value === "number" ? formatPlain(value) : String(value);
}

/** A plot's own options over the defaults that make all charts alike, with ticks in the page's language. */
export function withHouseStyle(options: Plot.PlotOptions): Plot.PlotOptions {
  const style = { fontSize: "11px", fontFamily: "inherit", overflow: "visible" };
  if (options.projection) return { style, ...options };
  const axis = { tickFormat: tick, labelArrow: "none", tickSize: 0, tickPadding: 6 } as const;
  return {
    style,
    marginTop: 26,
    marginRight: 14,
    marginBottom: options.x?.type === "utc" ? 46 : 38,
    marginLeft: 42,
    ...options,
    x: { ...axis, tickSize: 4, tickPadding: 3, labelAnchor: "right", ...options.x },
    y: { ...axis, grid: true, tickSpacing: 36, ...options.y },
  };
}
