import { DAYS_PER_YEAR, MS_PER_DAY } from "../../time/calendar.js";
import type { Column, PressureOffset } from "../ingredients.js";
import { MET_SOURCES } from "../weather-model.js";

/** Two sources that follow the same weather differ by less than this, and show their offset within days. */
const SAME_WEATHER = { deviationHpa: 1.5, days: 5 };
/** Against a climate, the weather and the seasons average out only over a year. */
const WHOLE_YEAR_DAYS = 330;
const FEWEST_DRIFT_DAYS = 60;

/** The pressure that the better sources give, and each row's place in MET_SOURCES; 0 where they give none. */
export interface Preferred {
  timeMs: Float64Array;
  pressureHpa: Float64Array;
  source: Uint8Array;
}

/** Undefined where the two never overlap. */
export function pressureOffset(pressureHpa: Column, preferred: Preferred): PressureOffset | undefined {
  const { timeMs, source } = preferred;
  const epochsBySource = new Uint32Array(MET_SOURCES.length);
  const seasons = new Uint8Array(Math.ceil(DAYS_PER_YEAR));
  let [epochs, days, lastDay, sum, squares, sumT, squaresT, product] = [0, 0, NaN, 0, 0, 0, 0, 0];
  for (let row = 0; row < timeMs.length; row++) {
    const hpa = pressureHpa[row] - preferred.pressureHpa[row];
    if (Number.isNaN(hpa)) continue;
    const day = Math.floor(timeMs[row] / MS_PER_DAY);
    if (day !== lastDay) {
      days++;
      seasons[Math.floor(day % DAYS_PER_YEAR)] = 1;
    }
    lastDay = day;
    const years = (timeMs[row] - timeMs[0]) / MS_PER_DAY / DAYS_PER_YEAR;
    epochs++;
    epochsBySource[source[row]]++;
    sum += hpa;
    squares += hpa * hpa;
    sumT += years;
    squaresT += years * years;
    product += years * hpa;
  }
  if (epochs === 0) return undefined;
  const meanHpa = sum / epochs;
  const deviationHpa = Math.sqrt(Math.max(squares / epochs - meanHpa * meanHpa, 0));
  const followsWeather = deviationHpa <= SAME_WEATHER.deviationHpa && days >= SAME_WEATHER.days;
  const hasWholeYear = seasons.reduce((count, seen) => count + seen) >= WHOLE_YEAR_DAYS;
  const covariance = (product - sumT * meanHpa) / epochs;
  const driftHpaPerYear = covariance / (squaresT / epochs - (sumT / epochs) ** 2);
  // A line through a few months of weather that one source misses is no drift.
  const isSteady = deviationHpa ** 2 - driftHpaPerYear * covariance <= SAME_WEATHER.deviationHpa ** 2;
  return {
    against: MET_SOURCES[epochsBySource.indexOf(Math.max(...epochsBySource))],
    epochs,
    days,
    meanHpa,
    deviationHpa,
    ...(days >= FEWEST_DRIFT_DAYS && (isSteady || hasWholeYear) && { driftHpaPerYear }),
    isRemoved: followsWeather || hasWholeYear,
  };
}
