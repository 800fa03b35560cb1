import { HEIGHT_RANGE_M, RAD_PER_DEG } from "../geodesy/constants.js";
import { geodeticFromCartesian } from "../geodesy/ellipsoid.js";
import { norm, subtract, type Vector3 } from "../geodesy/vector.js";
import { median } from "../stats/median.js";
import { medianStep } from "../time/median-step.js";
import type { DayProducts } from "./day-products.js";
import { countDropped } from "./drop-reasons.js";
import { firstPositionM } from "./first-position.js";
import type { StationDay } from "./inputs.js";
import { knotCount } from "./knots.js";
import { aprioriKnots } from "./model/apriori.js";
import { ObservationModel } from "./model/observation-model.js";
import { antennaSetups } from "./model/receiver-antennas.js";
import { sampleObservations } from "./sample-observations.js";
import type { SampledTrack, SamplingPlan } from "./samples.js";
import type { EstimatorSettings } from "./settings.js";
import { UnsolvableError } from "./solution.js";
import { arcsOf, emptyRows, type StationEquations } from "./station-equations.js";
import { requireEnoughData, requireEnoughTime } from "./sufficiency.js";
import { narrowLaneM, SYSTEM_LETTERS, SYSTEMS } from "./systems.js";

/** Ionosphere-free phase: σ² = products² + (zenith / sin e)². */
const PHASE_SIGMA_ZENITH_M = 0.003;
const MIN_ARC_S = 600;
const FAR_FROM_HEADER_M = 100;

/** Most of the receiver's clock comes out here, to keep the numbers small; the adjustment takes the rest. */
function removeClock({ phaseMisfitM, codeMisfitM }: StationEquations, from: number, to: number): void {
  const clockM = median(codeMisfitM.slice(from, to));
  for (let row = from; row < to; row++) {
    phaseMisfitM[row] -= clockM;
    codeMisfitM[row] -= clockM;
  }
}

/** Plain loops: V8 compiles a callback again after each full garbage collection, which in a batch is every day. */
function fillRows(equations: StationEquations, model: ObservationModel): void {
  const { samples } = equations;
  const arcNumbers = new Map<number, number>();
  const bySystem = SYSTEM_LETTERS.map((system) => samples.tracks.filter(({ satellite }) => satellite[0] === system));
  for (const [sample, epoch] of samples.epochs.entries()) {
    model.moveTo(epoch);
    for (let systemIndex = 0; systemIndex < bySystem.length; systemIndex++) {
      const { productSigmaM } = SYSTEMS[SYSTEM_LETTERS[systemIndex]];
      const from = equations.rowCount;
      for (const track of bySystem[systemIndex]) {
        if (track.arc[sample] === 0) continue;
        const row = equations.rowCount;
        if (!model.linearise(row, track, sample)) {
          countDropped(samples.dropped, "cutoff");
          continue;
        }
        const arcKey = track.arc[sample] * 256 + track.satelliteIndex;
        if (!arcNumbers.has(arcKey)) arcNumbers.set(arcKey, equations.arcCount++);
        equations.arc[row] = arcNumbers.get(arcKey) ?? -1;
        equations.systemIndex[row] = systemIndex;
        const slantSigmaM = PHASE_SIGMA_ZENITH_M / Math.sin(equations.elevationDeg[row] * RAD_PER_DEG);
        equations.phaseSigmaM[row] = Math.sqrt(productSigmaM ** 2 + slantSigmaM ** 2);
        equations.rowCount++;
      }
      const to = equations.rowCount;
      if (to === from) continue;
      removeClock(equations, from, to);
      const clockIndex = epoch.gridIndex * SYSTEM_LETTERS.length + systemIndex;
      equations.epochs.push({ clockIndex, secondOfDay: epoch.secondOfDay, from, to });
    }
  }
}

/** Drops short arcs, and brings the others' phase near their code by equal whole cycles on both frequencies. */
function levelArcs(equations: StationEquations): void {
  for (const { fromS, toS, rows } of arcsOf(equations)) {
    if (toS - fromS < MIN_ARC_S) {
      for (const row of rows) equations.arc[row] = -1;
      countDropped(equations.samples.dropped, "shortArc", rows.length);
      continue;
    }
    const cycleM = narrowLaneM(equations.trackOf[equations.satelliteIndex[rows[0]]].frequenciesHz);
    const offsetM = median(Float64Array.from(rows, (row) => equations.phaseMisfitM[row] - equations.codeMisfitM[row]));
    for (const row of rows) {
      equations.removedCycles[row] = Math.round(offsetM / cycleM);
      equations.phaseMisfitM[row] -= equations.removedCycles[row] * cycleM;
    }
  }
}

function headerPositionNotice({ observations: { header } }: StationDay, positionM: Vector3): string[] {
  const distanceM = header.approximatePositionM ? norm(subtract(header.approximatePositionM, positionM)) : 0;
  if (distanceM < FAR_FROM_HEADER_M) return [];
  return [
    `The header's position is ${(distanceM / 1000).toFixed(1)} km from where the observations put the antenna, and is not used.`,
  ];
}

/** From a station's observations to its linearised equations. Throws an UnsolvableError when they cannot serve. */
export function prepareStation(
  day: StationDay,
  products: DayProducts,
  settings: EstimatorSettings,
  plan: SamplingPlan,
): StationEquations {
  const notices: string[] = [];
  const samples = sampleObservations(day.observations, products, plan, notices);
  if (!plan.isPiece) requireEnoughTime(samples);
  const trackOf: SampledTrack[] = [];
  for (const track of samples.tracks) trackOf[track.satelliteIndex] = track;
  const setups = antennaSetups(day.observations, samples.tracks, products, settings, notices);
  const aprioriPositionM = firstPositionM(samples, products.states);
  const site = geodeticFromCartesian(aprioriPositionM);
  if (site.heightM < HEIGHT_RANGE_M[0] || site.heightM > HEIGHT_RANGE_M[1]) {
    throw new UnsolvableError(
      `The pseudoranges give a height of ${site.heightM.toFixed(0)} m, which is not on the ground. Check the file's dates and the orbits.`,
    );
  }
  const equations: StationEquations = {
    day,
    aprioriPositionM,
    atmosphere: aprioriKnots(site, products.mjd, settings, day.atmosphere),
    samples,
    trackOf,
    samplingS: medianStep(Float64Array.from(samples.epochs, ({ secondOfDay }) => secondOfDay)),
    antennaModel: [...new Set(setups.map(({ description }) => description))].join(", then "),
    isAntennaCalibrated: setups.every(({ isCalibrated }) => isCalibrated),
    notices: [...notices, ...headerPositionNotice(day, aprioriPositionM)],
    wetLoosening: new Float64Array(knotCount(settings.ztdKnotSpacingS) - 1).fill(1),
    ...emptyRows(
      samples.tracks.reduce((count, { arc }) => count + arc.reduce((used, number) => used + Math.sign(number), 0), 0),
    ),
  };
  const model = new ObservationModel(equations, setups, products, settings);
  if (model.ionosphere)
    equations.atmosphere.description += `, second-order ionosphere from ${model.ionosphere.maps.file}`;
  fillRows(equations, model);
  levelArcs(equations);
  requireEnoughData(equations, plan.isPiece);
  return equations;
}
