// The spherical and seasonal harmonics in which the climate models are published.
import type { Geodetic } from "../geodesy/ellipsoid.js";
import { civilFromMjd, DAYS_PER_YEAR } from "../time/calendar.js";

/** Row n(n+1)/2 + m holds the mean's cosine and sine coefficients, then those of the annual amplitude, if any. */
export type HarmonicTable = readonly (readonly number[])[];

/** Its value on a date is `mean + amplitude * annualCosine(mjd)`. */
interface AnnualWave {
  mean: number;
  amplitude: number;
}

const MAX_DEGREE = 9;
const MJD_OF_1980_JANUARY_28 = 44_266;

/** 1 on 28 January, in the depth of the northern winter. */
export function annualCosine(mjd: number): number {
  return Math.cos((2 * Math.PI * (mjd - MJD_OF_1980_JANUARY_28)) / DAYS_PER_YEAR);
}

/** The phase of the year, for the models that count from day 1.0 on 1 January. */
export function yearAngleRad(mjd: number, fromDay = 0): number {
  return (2 * Math.PI * (civilFromMjd(mjd).dayOfYear + (mjd % 1) - fromDay)) / DAYS_PER_YEAR;
}

/** The Legendre functions of one order, by degree: unnormalised, and without the Condon-Shortley sign. */
export function legendreFunctions(order: number, latRad: number, maxDegree = MAX_DEGREE): Float64Array {
  const values = new Float64Array(maxDegree + 1);
  values[order] = 1;
  for (let step = 0; step < order; step++) values[order] *= (2 * step + 1) * Math.cos(latRad);
  for (let degree = order; degree < maxDegree; degree++) {
    const raised = (2 * degree + 1) * Math.sin(latRad) * values[degree] - (degree + order) * (values[degree - 1] ?? 0);
    values[degree + 1] = raised / (degree - order + 1);
  }
  return values;
}

export function expandHarmonics(table: HarmonicTable, { latRad, lonRad }: Geodetic): AnnualWave {
  const wave = { mean: 0, amplitude: 0 };
  for (let order = 0; order <= MAX_DEGREE; order++) {
    const [cosLon, sinLon] = [Math.cos(order * lonRad), Math.sin(order * lonRad)];
    const legendre = legendreFunctions(order, latRad);
    for (let degree = order; degree <= MAX_DEGREE; degree++) {
      const [meanCos, meanSin, amplitudeCos = 0, amplitudeSin = 0] = table[(degree * (degree + 1)) / 2 + order];
      wave.mean += legendre[degree] * (meanCos * cosLon + meanSin * sinLon);
      wave.amplitude += legendre[degree] * (amplitudeCos * cosLon + amplitudeSin * sinLon);
    }
  }
  return wave;
}
