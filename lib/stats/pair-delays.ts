import { DELAY_FLAGS } from "../atmosphere/flags.js";
import type { Ingredients } from "../atmosphere/ingredients.js";
import { MS_PER_MINUTE } from "../time/calendar.js";
import { pairSeries, type Pairs } from "./compare.js";

const DELAY_TOLERANCE_MS = 5 * MS_PER_MINUTE;

/**
 * A station's unflagged ZTD at another producer's epochs. Days that the series takes from this very producer are left
 * out: they would agree by construction.
 */
export function pairDelays(
  {
    timeMs,
    ztdMm,
    producers,
    producer,
    flags,
  }: Pick<Ingredients, "timeMs" | "ztdMm" | "producers" | "producer" | "flags">,
  other: { producer: string; timeMs: Float64Array; ztdMm: ArrayLike<number> },
): Pairs {
  const isIndependent = (row: number): boolean => producers[producer[row]] !== other.producer;
  const values = ztdMm.map((mm, row) => (isIndependent(row) && !(flags[row] & DELAY_FLAGS) ? mm : NaN));
  return pairSeries({ timeMs, values }, { timeMs: other.timeMs, values: other.ztdMm }, DELAY_TOLERANCE_MS);
}
