import { PRESSURE_FAULTS } from "../flags.js";
import { zenithHydrostaticDelayMm } from "../hydrostatic.js";
import type { Ingredients } from "../ingredients.js";
import type { DelaySeries } from "../series.js";
import { lastIndexAtOrBefore } from "../../time/search.js";
import { OWN_PRODUCER } from "./merge-delays.js";

/**
 * The delays, ours as they would have been solved with the station's barometer for the a priori hydrostatic delay,
 * wherever it is sound. So weather that arrives later never makes a day due again.
 */
export function ztdWithMeasuredAprioriMm(ingredients: Ingredients, delays: DelaySeries[]): Ingredients["ztdMm"] {
  const { timeMs, ztdMm, pressureHpa, position, flags, producer, producers } = ingredients;
  if (!pressureHpa || !position || producers[0] !== OWN_PRODUCER) return ztdMm;
  const correctedMm = ztdMm.slice();
  for (const { timeMs: ownMs, apriori } of delays) {
    apriori?.zhdMm.forEach((zhdMm, at) => {
      const row = lastIndexAtOrBefore(timeMs, ownMs[at]);
      if (timeMs[row] !== ownMs[at] || producer[row] !== 0 || flags[row] & PRESSURE_FAULTS) return;
      correctedMm[row] =
        ztdMm[row] + (apriori.leak * (zenithHydrostaticDelayMm(pressureHpa[row], position) - zhdMm) || 0);
    });
  }
  return correctedMm;
}
