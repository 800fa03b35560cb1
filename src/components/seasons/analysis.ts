import { aggregator, type Aggregate, stepEndMs, type Step } from "gnss-vapor/browser";
import type { Aggregation } from "../inputs/aggregation.js";
import type { Span } from "../inputs/date-field.js";
import type { Dates } from "../inputs/dates.js";
import { withinDates } from "../series/slice.js";
import type { Water } from "../series/water.js";

export interface Choices {
  dates: Dates;
  aggregation: Aggregation;
  coverage: number | null;
}

/** A station's PW as the reader has chosen to see it. Each aggregate is computed when first asked for. */
export interface Analysis extends Choices {
  station: string;
  /** Of the whole record. */
  span: Span;
  /** Within the dates. */
  water: Water;
  rows(by: Step): Aggregate[];
  /** Whatever the aggregation and the coverage. */
  dayMeans(): Aggregate[];
  /** Whatever the dates. */
  allRows(by: Step): Aggregate[];
}

function aggregatesOf(water: Water, { aggregation, coverage }: Choices): Pick<Analysis, "rows" | "dayMeans"> {
  const aggregate = aggregator(water);
  const known: Partial<Record<Step, Aggregate[]>> = {};
  return {
    rows: (by) => (known[by] ??= aggregate({ by, method: aggregation, minCoverage: coverage ?? undefined })),
    dayMeans: () => aggregate({ by: "day", minCoverage: 0 }),
  };
}

export function analyse(whole: Water | undefined, choices: Choices): Analysis | undefined {
  if (!whole) return undefined;
  const water = withinDates(whole, choices.dates);
  const all = aggregatesOf(whole, choices);
  return {
    ...choices,
    station: whole.station,
    span: { firstMs: whole.timeMs[0], lastMs: whole.timeMs[whole.timeMs.length - 1] },
    water,
    allRows: all.rows,
    ...(water === whole ? all : aggregatesOf(water, choices)),
  };
}

export function stepMiddleMs(startMs: number, by: Step): number {
  return (startMs + stepEndMs(startMs, by)) / 2;
}

/** From the start of the first row's step to the end of the last one's. */
export function stepDomain(rows: readonly { timeMs: number }[], by: Step): [number, number] {
  return [rows[0].timeMs, stepEndMs(rows[rows.length - 1].timeMs, by)];
}
