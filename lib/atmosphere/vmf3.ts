// The Vienna Mapping Function 3: Landskron and Böhm (2018). Its b and c are spherical harmonics that follow the seasons.
import type { Geodetic } from "../geodesy/ellipsoid.js";
import { legendreFunctions, yearAngleRad } from "./harmonics.js";
import type { MappingCoefficients } from "./mapping.js";
import { HYDROSTATIC_B, HYDROSTATIC_C, WET_B, WET_C } from "./vmf3-coefficients.js";

const MAX_DEGREE = 12;
const TABLES = [HYDROSTATIC_B, HYDROSTATIC_C, WET_B, WET_C];

/** Completes a pair of a coefficients that hold at sea level. */
export function vmf3Coefficients(site: Geodetic, mjd: number, hydrostaticA: number, wetA: number): MappingCoefficients {
  const yearRad = yearAngleRad(mjd);
  const seasons = [1, Math.cos(yearRad), Math.sin(yearRad), Math.cos(2 * yearRad), Math.sin(2 * yearRad)];
  const sums = TABLES.map(() => 0);
  for (let order = 0; order <= MAX_DEGREE; order++) {
    const legendre = legendreFunctions(order, site.latRad, MAX_DEGREE);
    const factors = [Math.cos, Math.sin].flatMap((wave) => seasons.map((season) => season * wave(order * site.lonRad)));
    for (let degree = order; degree <= MAX_DEGREE; degree++) {
      TABLES.forEach((table, index) => {
        const terms = table[(degree * (degree + 1)) / 2 + order];
        sums[index] += legendre[degree] * terms.reduce((sum, term, at) => sum + term * factors[at], 0);
      });
    }
  }
  const [hydrostaticB, hydrostaticC, wetB, wetC] = sums;
  return {
    hydrostatic: [hydrostaticA, hydrostaticB, hydrostaticC],
    wet: [wetA, wetB, wetC],
    correctionHeightM: site.heightM,
  };
}
