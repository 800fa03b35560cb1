// One satellite, from the file's full rate to ionosphere-free samples. Slips are found first, while they are easy to see.
import { type DualFrequencyTrack, repairClockJumps, wideLaneCycles } from "../quality/signals.js";
import { findSlips, positioningSlipTests, SPIKE } from "../quality/slips.js";
import type { DayProducts } from "./day-products.js";
import { countDropped } from "./drop-reasons.js";
import { AntennaPattern } from "./model/antenna-pattern.js";
import type { PairBiases } from "./products/signal-biases.js";
import { type SampledTrack, type Samples } from "./samples.js";
import { type FrequencyPairHz, ionosphereFreeFactors, SYSTEMS } from "./systems.js";

/** BeiDou's second generation ends here. A receiver delays its codes differently from the third's. */
const LAST_OF_BEIDOU_2 = "C18";

interface SamplingContext {
  samples: Samples;
  products: DayProducts;
  /** By file epoch: the sampled epoch that it is, or -1. */
  sampleOf: Int32Array;
  restarts: Int32Array;
}

/** What the biases add to the Melbourne–Wübbena combination. */
function wideLaneBiasCycles(track: DualFrequencyTrack, biases: PairBiases): number {
  const [first, second] = [track.first, track.second].map((signal, band) => ({
    ...signal,
    phaseM: Float64Array.of(biases.phaseM[band]),
    codeM: Float64Array.of(biases.codeM[band]),
  }));
  return wideLaneCycles({ ...track, first, second })[0] + biases.wideLaneCycles;
}

function codeGroupOf({ satellite, first, second }: DualFrequencyTrack, { isCodeKnown }: PairBiases): string {
  // Each GLONASS satellite sends on its own channel.
  if (satellite[0] === "R" || !isCodeKnown) return satellite;
  return [satellite[0], first.codeName, second.codeName, satellite <= LAST_OF_BEIDOU_2].join();
}

/** Undefined, with its samples counted as dropped, for a satellite that the products cannot serve. */
export function sampleTrack(track: DualFrequencyTrack, context: SamplingContext): SampledTrack | undefined {
  const { samples, products, sampleOf, restarts } = context;
  const { satellite, epochIndex, first, second } = track;
  const frequenciesHz: FrequencyPairHz = [first.frequencyHz, second.frequencyHz];
  const satelliteIndex = products.states.satellites.findIndex(({ name }) => name === satellite);
  const { antenna, isExcluded } = products.states.satellites[satelliteIndex] ?? {};
  const transmitter = antenna && !isExcluded && AntennaPattern.of(antenna, satellite[0], frequenciesHz);
  if (!transmitter) {
    const reason = satelliteIndex < 0 ? "noOrbit" : isExcluded ? "excluded" : "noAntenna";
    countDropped(samples.dropped, reason, epochIndex.filter((epoch) => sampleOf[epoch] >= 0).length);
    return undefined;
  }
  const biases = products.biases.of(satellite, [first, second]);
  const column = (): Float64Array => new Float64Array(samples.epochs.length);
  const sampled: SampledTrack = {
    satellite,
    satelliteIndex,
    frequenciesHz,
    signals: `${first.phaseName}/${second.phaseName}`,
    codeGroup: codeGroupOf(track, biases),
    hasIntegerAmbiguities: biases.isPhaseKnown && SYSTEMS[satellite[0]].hasFixableAmbiguities,
    transmitter,
    arc: new Int32Array(samples.epochs.length),
    phaseM: column(),
    codeM: column(),
    wideLaneCycles: column(),
  };

  repairClockJumps(track);
  const breaks = findSlips(track, samples.fileEpochS, positioningSlipTests(samples.fileIntervalS));
  const [firstFactor, secondFactor] = ionosphereFreeFactors(frequenciesHz);
  const [codeBiasM, phaseBiasM] = [biases.codeM, biases.phaseM].map(([a, b]) => firstFactor * a + secondFactor * b);
  const wideLane = wideLaneCycles(track);
  const wideLaneBias = wideLaneBiasCycles(track, biases);

  let arc = 0;
  let wideLaneSum = 0;
  let wideLaneCount = 0;
  for (let row = 0; row < epochIndex.length; row++) {
    if (row === 0 || breaks[row] & ~SPIKE || restarts[epochIndex[row]] !== restarts[epochIndex[row - 1]]) {
      arc++;
      wideLaneSum = wideLaneCount = 0;
    }
    const isSpike = (breaks[row] & SPIKE) !== 0;
    if (!isSpike) {
      wideLaneSum += wideLane[row];
      wideLaneCount++;
    }
    const sample = sampleOf[epochIndex[row]];
    if (sample < 0) continue;
    if (isSpike) countDropped(samples.dropped, "outlier");
    else {
      sampled.arc[sample] = arc;
      sampled.phaseM[sample] = firstFactor * first.phaseM[row] + secondFactor * second.phaseM[row] - phaseBiasM;
      sampled.codeM[sample] = firstFactor * first.codeM[row] + secondFactor * second.codeM[row] - codeBiasM;
      sampled.wideLaneCycles[sample] = wideLaneSum / wideLaneCount - wideLaneBias;
    }
    wideLaneSum = wideLaneCount = 0;
  }
  return sampled;
}
