// What the water vapour does, on average, before and after rain begins.
import { range } from "d3-array";
import { resampledRatio, type ResampledRatio } from "../block-bootstrap.js";
import type { RainPeriod } from "./rain-periods.js";

export interface OnsetOptions {
  /** A period with this much rain or more is wet. */
  wetMm: number;
  /** How many dry periods must come before an onset. */
  drySpell: number;
  /** How many periods the composite reaches to each side. */
  reach: number;
  alpha: number;
}

/** The mean anomaly of PW in mm, `lag` periods after the onset. */
export type CompositePoint = ResampledRatio & { lag: number };

/** A period with no record of rain does not count as dry. Empty when there is no onset with PW. */
export function onsetComposite(periods: readonly RainPeriod[], options: OnsetOptions): CompositePoint[] {
  const { wetMm, drySpell, reach, alpha } = options;
  const onsets = range(drySpell, periods.length).filter(
    (index) =>
      periods[index].rainMm >= wetMm &&
      Number.isFinite(periods[index].anomalyMm) &&
      periods.slice(index - drySpell, index).every(({ rainMm }) => rainMm < wetMm),
  );
  return (onsets.length === 0 ? [] : range(-reach, reach + 1)).map((lag) => {
    const terms = onsets
      .map((index) => ({ block: periods[index].block, numerator: periods[index + lag]?.anomalyMm, denominator: 1 }))
      .filter(({ numerator }) => Number.isFinite(numerator));
    return { lag, ...resampledRatio(terms, alpha) };
  });
}
