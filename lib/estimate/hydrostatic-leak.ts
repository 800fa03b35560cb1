// An error in the a priori hydrostatic delay goes into the wet delay, but not quite whole, since the two map differently.
// The rest goes into the height, and from there into the total delay: Tregoning and Herring (2006),
// doi:10.1029/2006GL027706. The effect is linear, so measured pressure can be put in after the day is solved.
import { hydrostaticMapping } from "../atmosphere/mapping.js";
import { RAD_PER_DEG } from "../geodesy/constants.js";
import { arcsOf, PARTIAL, type StationEquations } from "./station-equations.js";

/**
 * How much the total delay rises with the a priori hydrostatic one. The mappings' difference is fitted by a height and a
 * wet delay, within each arc, since its ambiguity takes the mean.
 */
export function hydrostaticLeak(equations: StationEquations): number {
  const { elevationDeg, partials, phaseWeight, atmosphere } = equations;
  const mapping = atmosphere.mapping[atmosphere.mapping.length >> 1];
  let [heightHeight, heightWet, wetWet, heightExcess, wetExcess] = [0, 0, 0, 0, 0];
  for (const { rows } of arcsOf(equations)) {
    let [total, heights, wets, excesses] = [0, 0, 0, 0];
    for (const row of rows) {
      const weight = phaseWeight[row];
      const height = Math.sin(elevationDeg[row] * RAD_PER_DEG);
      const wet = partials[row * PARTIAL.size + PARTIAL.wet];
      const excess = hydrostaticMapping(mapping, height) - wet;
      total += weight;
      heights += weight * height;
      wets += weight * wet;
      excesses += weight * excess;
      heightHeight += weight * height * height;
      heightWet += weight * height * wet;
      wetWet += weight * wet * wet;
      heightExcess += weight * height * excess;
      wetExcess += weight * wet * excess;
    }
    if (total === 0) continue;
    heightHeight -= (heights * heights) / total;
    heightWet -= (heights * wets) / total;
    wetWet -= (wets * wets) / total;
    heightExcess -= (heights * excesses) / total;
    wetExcess -= (wets * excesses) / total;
  }
  const upSigmaM = equations.day.constraint?.sigmaEnuM[2] ?? Infinity;
  heightHeight += upSigmaM ** -2;
  return (heightWet * heightExcess - heightHeight * wetExcess) / (heightHeight * wetWet - heightWet ** 2) || 0;
}
