import { anomalies } from "./climatology.js";
import { comparePairs } from "./compare.js";
import { repeatsSeason } from "./record.js";
import type { StepValue } from "./series.js";
import type { Step } from "./steps.js";

/** A step's PW as its value, and its rain. */
export interface RainRow extends StepValue {
  rainMm: number;
}

/** PW and rain both follow the seasons, which alone can correlate them; so the anomalies' correlation is given too. */
export function rainCorrelations(pairs: readonly RainRow[], by: Step): { raw?: number; withoutSeason?: number } {
  const sides = [pairs, pairs.map(({ timeMs, rainMm }) => ({ timeMs, value: rainMm }))];
  const correlation = (column: (side: readonly StepValue[]) => number[]): number | undefined => {
    const [values, reference] = sides.map((side) => Float64Array.from(column(side)));
    return comparePairs({ values, reference })?.correlation;
  };
  const hasNormals = by !== "year" && repeatsSeason(pairs, by);
  return {
    raw: correlation((side) => side.map((row) => row.value)),
    withoutSeason: hasNormals ? correlation((side) => anomalies(side, by).map((row) => row.anomaly)) : undefined,
  };
}
