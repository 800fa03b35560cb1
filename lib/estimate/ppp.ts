import { adjust } from "./adjust/adjust.js";
import { singleDifferences } from "./ambiguities/differences.js";
import { fixAmbiguities } from "./ambiguities/fix-ambiguities.js";
import { reportFixing } from "./ambiguities/fix-rates.js";
import { covarianceOf } from "./covariance.js";
import type { DayProducts } from "./day-products.js";
import type { StationDay } from "./inputs.js";
import { prepareStation } from "./prepare-station.js";
import { stationSolution } from "./results.js";
import { retimed } from "./retimed.js";
import { requireSoundFit } from "./adjust/sound-fit.js";
import type { EstimatorSettings } from "./settings.js";
import { attempt, type DayResult, type DaySolution } from "./solution.js";
import { TooShortError } from "./sufficiency.js";

/** A day that fits worse than this is tried with its clock jumps read the other way, which must then fit far better. */
const DOUBTFUL_RMS_MM = 7;
const BETTER_RMS_SHARE = 0.8;
const RETIMED =
  "The pseudoranges jump by milliseconds, but the epochs' times do not follow, so they were corrected. Check the program that wrote the file.";

/** The sampling, raised to a whole number of the product's clock intervals. */
export function clockStepS({ used: { clockIntervalS } }: DayProducts, { samplingS }: EstimatorSettings): number {
  return Math.max(1, Math.ceil(samplingS / clockIntervalS)) * clockIntervalS;
}

function solve(day: StationDay, products: DayProducts, settings: EstimatorSettings, isPiece = false): DaySolution {
  const plan = { stepS: clockStepS(products, settings), needsClocks: true, preferCivilCode: false, isPiece };
  const equations = prepareStation(day, products, settings, plan);
  const adjustment = { stations: [equations], settings };
  const floatFit = adjust(adjustment);
  requireSoundFit(equations, floatFit.layout.stations[0], floatFit);
  const differences = settings.fixAmbiguities ? singleDifferences(equations) : [];
  const fixing = differences.length > 0 ? fixAmbiguities(adjustment, floatFit, differences) : undefined;
  const fit = fixing?.fit ?? floatFit;
  const covariance = covarianceOf(fit, [equations], equations.epochs.length);
  const solution = stationSolution(equations, fit.layout.stations[0], {
    fit,
    covariance,
    products,
    settings,
    mode: "ppp",
  });
  if (fixing) reportFixing(solution.report, fixing, equations);
  return solution;
}

function solveAsGiven(day: StationDay, products: DayProducts, settings: EstimatorSettings): DayResult {
  const { station } = day;
  return attempt(station, products.mjd, (): DayResult => {
    try {
      return solve(day, products, settings);
    } catch (error) {
      const piece =
        error instanceof TooShortError && attempt(station, products.mjd, () => solve(day, products, settings, true));
      if (!piece || piece.status === "failed") throw error;
      return { status: "failed", station, mjd: products.mjd, reason: (error as Error).message, piece };
    }
  });
}

const rmsMmOf = (result: DayResult): number => (result.status === "solved" ? result.report.phaseRmsMm : Infinity);

/** Precise point positioning of one station for one day. `joinDays` then carries it through midnight. */
export function solveStationDay(day: StationDay, products: DayProducts, settings: EstimatorSettings): DayResult {
  const result = solveAsGiven(day, products, settings);
  const observations = rmsMmOf(result) > DOUBTFUL_RMS_MM && retimed(day.observations);
  if (!observations) return result;
  const other = solveAsGiven({ ...day, observations }, products, settings);
  if (other.status === "failed" || rmsMmOf(other) > BETTER_RMS_SHARE * rmsMmOf(result)) return result;
  other.report.notices.push(RETIMED);
  return other;
}
