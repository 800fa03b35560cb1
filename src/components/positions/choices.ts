import { type SiteMotion, type Tie, unixMsFromMjd, type SiteStation, type SiteStudy } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import type { Span } from "../inputs/date-field.js";
import type { Dates } from "../inputs/dates.js";
import { selectInput } from "../inputs/select.js";
import { fixedInput, type Input } from "../inputs/url-input.js";
import { common } from "../text/common.js";
import { words } from "../text/positions.js";

type Solution = Tie["solution"];
/** What the series are measured from. */
export type Origin = "start" | "fit";

export function hasPositions({ tables }: SiteStation): boolean {
  return tables.includes("positions");
}

export function spanOfMotion(motion: SiteMotion | undefined): Span | undefined {
  return motion && { firstMs: unixMsFromMjd(motion.fromMjd), lastMs: unixMsFromMjd(motion.toMjd - 1) };
}

export function solutionInput({ stations }: SiteStudy): Input<Solution> {
  if (!stations.some(hasPositions)) return fixedInput("daily");
  const { solution: label, solutions } = words();
  return selectInput<Solution>({
    param: "solution",
    label,
    values: ["daily", "combined"],
    format: (one) => solutions[one],
  });
}

export function originInput({ stations }: SiteStudy): Input<Origin> {
  if (!stations.some(hasPositions)) return fixedInput("start");
  const { origin: label, origins } = words();
  return selectInput<Origin>({ param: "origin", label, values: ["start", "fit"], format: (one) => origins[one] });
}

export function chosenRows<Row extends { solution: string; timeMs: number }>(
  rows: Row[],
  solution: Solution,
  { fromMs, toMs }: Dates,
): Row[] {
  return rows.filter((row) => row.solution === solution && row.timeMs >= fromMs && row.timeMs < toMs);
}

export function noPositionsCard(station: SiteStation): HTMLElement {
  const message = hasPositions(station) ? common().nothingInDates : words().needsSolutions;
  return emptyCard({ name: "no-positions", title: common().noData }, message);
}
