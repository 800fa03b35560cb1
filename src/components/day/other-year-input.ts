import { least } from "npm:d3";
import { seasonOf } from "gnss-vapor/browser";
import { selectInput } from "../inputs/select.js";
import { fixedInput, type Input } from "../inputs/url-input.js";
import { words } from "../text/day.js";

/** The start of the same date in another year that has data: at first the nearest. */
export function otherYearInput(days: readonly { timeMs: number }[], dayMs: number): Input<number | "none"> {
  const season = seasonOf(dayMs, "day");
  const others = days
    .map(({ timeMs }) => timeMs)
    .filter((timeMs) => timeMs !== dayMs && seasonOf(timeMs, "day") === season);
  if (others.length === 0) return fixedInput("none");
  const year = (timeMs: number): number => new Date(timeMs).getUTCFullYear();
  return selectInput<number | "none">({
    param: "year",
    label: words().year,
    values: [...others.toReversed(), "none"],
    initial: least(others, (timeMs) => Math.abs(year(timeMs) - year(dayMs))),
    key: (other) => (other === "none" ? other : String(year(other))),
    format: (other) => (other === "none" ? words().noYear : String(year(other))),
  });
}
