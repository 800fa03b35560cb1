// One adjustment of several stations, repeated without any that spoils it.
import { adjust } from "../adjust/adjust.js";
import type { Adjustment, Fit } from "../adjust/least-squares.js";
import { noiseRatio } from "../adjust/robust.js";
import { requireSoundFit } from "../adjust/sound-fit.js";
import { doubleDifferences } from "../ambiguities/differences.js";
import { fixAmbiguities, type Fixing } from "../ambiguities/fix-ambiguities.js";
import { countAmbiguities, NO_AMBIGUITIES } from "../ambiguities/fix-rates.js";
import { covarianceBlockM2, covarianceOf } from "../covariance.js";
import type { DayProducts } from "../day-products.js";
import type { StationDay } from "../inputs.js";
import { clockStepS } from "../ppp.js";
import { prepareStation } from "../prepare-station.js";
import { stationSolution } from "../results.js";
import type { EstimatorSettings } from "../settings.js";
import { attempt, type DayFailure, type NetworkResult } from "../solution.js";
import type { StationEquations } from "../station-equations.js";
import { requireEnoughData } from "../sufficiency.js";
import { keepCommonView } from "./common-view.js";
import { shortestBaselines, type Subnetwork, widthM } from "./geometry.js";

/** Leaves the satellite clocks free, but for the datum that they share with the receivers'. */
const FREE_CLOCK_SIGMA_M = 1000;
const TIED_CLOCK_SIGMA_M = 0.01;
/** Nearer stations see each satellite at almost one elevation: Duan et al. (1996). */
const MIN_WIDTH_M = 500_000;

interface NetworkDay {
  products: DayProducts;
  settings: EstimatorSettings;
}

export function prepareForNetwork(day: StationDay, { products, settings }: NetworkDay): StationEquations {
  const stepS = settings.tieToClocks ? clockStepS(products, settings) : settings.samplingS;
  return prepareStation(day, products, settings, { stepS, needsClocks: settings.tieToClocks, preferCivilCode: true });
}

export function adjustmentOf(days: StationDay[], network: NetworkDay): Adjustment {
  const { settings } = network;
  const stations = days.map((day) => prepareForNetwork(day, network));
  if (!settings.tieToClocks) keepCommonView(stations);
  return { stations, settings, satelliteClockSigmaM: settings.tieToClocks ? TIED_CLOCK_SIGMA_M : FREE_CLOCK_SIGMA_M };
}

function firstFailure(
  stations: StationEquations[],
  mjd: number,
  check: (equations: StationEquations) => void,
): DayFailure<never> | undefined {
  return stations.map((equations) => attempt(equations.day.station, mjd, () => void check(equations))).find(Boolean);
}

/** The float solution, or the one station that has to go first. A bad station raises its neighbours' residuals too. */
function adjustOrBlame(adjustment: Adjustment, mjd: number): Fit | DayFailure<never> {
  const { stations } = adjustment;
  const starved = firstFailure(stations, mjd, requireEnoughData);
  if (starved) return starved;
  const [weakest] = stations.toSorted((a, b) => a.rowCount - b.rowCount);
  const fit = attempt(weakest.day.station, mjd, () => adjust(adjustment));
  if ("status" in fit) return fit;
  const noisiestFirst = stations.toSorted((a, b) => noiseRatio(b) - noiseRatio(a));
  return (
    firstFailure(noisiestFirst, mjd, (equations) =>
      requireSoundFit(equations, fit.layout.stations[stations.indexOf(equations)], fit),
    ) ?? fit
  );
}

function widthNotices({ stations, settings }: Adjustment): string[] {
  const acrossM = widthM(stations);
  if (settings.tieToClocks || acrossM >= MIN_WIDTH_M) return [];
  return [
    `The network is ${(acrossM / 1000).toFixed(0)} km across, under ${MIN_WIDTH_M / 1000} km: differences between its stations are sound, but the absolute delay is not. Add a far station, or tie it to the precise clocks with --tie-to-clocks.`,
  ];
}

function countClocks({ stations, settings }: Adjustment): number {
  const satelliteClocks = new Set<number>();
  for (const { epochs, arc, satelliteIndex } of settings.tieToClocks ? [] : stations) {
    for (const { clockIndex, from, to } of epochs) {
      for (let row = from; row < to; row++)
        if (arc[row] >= 0) satelliteClocks.add(clockIndex * 256 + satelliteIndex[row]);
    }
  }
  return stations.reduce((count, { epochs }) => count + epochs.length, satelliteClocks.size);
}

function resultsOf(
  adjustment: Adjustment,
  floatFit: Fit,
  core: StationDay[],
  { products, settings }: NetworkDay,
): NetworkResult {
  const { stations } = adjustment;
  const fixing: Fixing | undefined = settings.fixAmbiguities
    ? fixAmbiguities(adjustment, floatFit, doubleDifferences(stations, shortestBaselines(stations)))
    : undefined;
  const fit = fixing?.fit ?? floatFit;
  const covariance = covarianceOf(fit, stations, countClocks(adjustment));
  const notices = widthNotices(adjustment);
  if (fixing?.fixes.length === 0)
    notices.push("No ambiguity could be fixed with confidence; the float solution is kept.");
  const reported = [...stations.keys()].filter((station) => core.includes(stations[station].day));
  return {
    days: reported.map((station) => {
      const solution = stationSolution(stations[station], fit.layout.stations[station], {
        fit,
        covariance,
        products,
        settings,
        mode: "network",
      });
      solution.report.notices.push(...notices);
      if (fixing) solution.report.ambiguities = countAmbiguities(fixing, (end) => end === station);
      return solution;
    }),
    covariances: [
      {
        stations: reported.map((station) => stations[station].day.station),
        covarianceM2: covarianceBlockM2(
          covariance,
          reported.flatMap((station) => [...fit.layout.stations[station].position]),
        ),
      },
    ],
    ambiguities: fixing ? countAmbiguities(fixing, (end) => reported.includes(end)) : NO_AMBIGUITIES,
    notices,
  };
}

export function solveSubnetwork({ core, ties }: Subnetwork<StationDay>, network: NetworkDay): NetworkResult {
  const failures: DayFailure<never>[] = [];
  let days = [...core, ...ties];
  while (days.some((day) => core.includes(day))) {
    const adjustment = adjustmentOf(days, network);
    const outcome = adjustOrBlame(adjustment, network.products.mjd);
    if (!("status" in outcome)) {
      const result = resultsOf(adjustment, outcome, core, network);
      return { ...result, days: [...result.days, ...failures] };
    }
    if (core.some(({ station }) => station === outcome.station)) failures.push(outcome);
    days = days.filter(({ station }) => station !== outcome.station);
  }
  return { days: failures, covariances: [], ambiguities: NO_AMBIGUITIES, notices: [] };
}
