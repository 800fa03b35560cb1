import type { Observations, SatelliteTrack } from "../formats/rinex/observations.js";
import { SYSTEM_NAMES } from "../geodesy/bands.js";
import { type DualFrequencyTrack, dualFrequencyTrack } from "../quality/signals.js";
import { medianStep } from "../time/median-step.js";
import { SECONDS_PER_DAY } from "../time/calendar.js";
import { gpsSecondFromMjd } from "../time/gps-time.js";
import type { DayProducts } from "./day-products.js";
import { countDropped } from "./drop-reasons.js";
import { STATE } from "./model/satellite-states.js";
import { sampleTrack } from "./sample-track.js";
import { MAX_GRID_OFFSET_S, type SampledEpoch, type Samples, type SamplingPlan } from "./samples.js";
import { UnsolvableError } from "./solution.js";
import { systemIndexOf } from "./systems.js";

function pickEpochs(fileEpochS: Float64Array, stepS: number): SampledEpoch[] {
  const epochs: SampledEpoch[] = [];
  let bestOffsetS = Infinity;
  for (let fileEpoch = 0; fileEpoch < fileEpochS.length; fileEpoch++) {
    const timeS = fileEpochS[fileEpoch];
    const gridIndex = Math.round(timeS / stepS);
    const offsetS = Math.abs(timeS - gridIndex * stepS);
    const secondOfDay = Math.round(timeS);
    if (offsetS > MAX_GRID_OFFSET_S || secondOfDay < 0 || gridIndex * stepS >= SECONDS_PER_DAY) continue;
    if (epochs.at(-1)?.gridIndex === gridIndex) {
      if (offsetS >= bestOffsetS) continue;
      epochs.pop();
    }
    bestOffsetS = offsetS;
    epochs.push({ gridIndex, secondOfDay, tagOffsetS: timeS - secondOfDay, fileEpoch });
  }
  return epochs;
}

/**
 * Converters flag every satellite, or a power failure, at the start of each hourly file. After a real interruption the
 * slip tests find the jumps anyway, so such flags are passed over.
 */
function clearBlanketFlags(tracks: DualFrequencyTrack[], epochCount: number): void {
  const isAnyLocked = new Uint8Array(epochCount);
  for (const { epochIndex, lostLock } of tracks) {
    for (let row = 0; row < epochIndex.length; row++) if (!lostLock[row]) isAnyLocked[epochIndex[row]] = 1;
  }
  for (const { epochIndex, lostLock } of tracks) {
    for (let row = 0; row < epochIndex.length; row++) lostLock[row] &= isAnyLocked[epochIndex[row]];
  }
}

/** Counts the antenna changes up to each epoch; each ends every arc. */
function restartsByEpoch({ epochSecond, header, headerChanges }: Observations): Int32Array {
  const restarts = new Int32Array(epochSecond.length);
  headerChanges.forEach(({ epochIndex, header: after }, index) => {
    const before = headerChanges[index - 1]?.header ?? header;
    if (before.antennaType !== after.antennaType || before.radome !== after.radome) restarts[epochIndex] = 1;
  });
  for (let epoch = 1; epoch < restarts.length; epoch++) restarts[epoch] += restarts[epoch - 1];
  return restarts;
}

/** The tracks of the constellations that the products cover. The notices say what is left out. */
function coveredTracks(
  { tracks }: Observations,
  { systems, states }: DayProducts,
  notices: string[],
): SatelliteTrack[] {
  const observed = [...systems].filter((system) => tracks.some(({ satellite }) => satellite[0] === system));
  if (observed.length === 0) {
    const names = Array.from(systems, (system) => SYSTEM_NAMES[system]).join(", ");
    throw new UnsolvableError(
      `The file has no observations of ${names}. Use one that has, or choose others with --systems.`,
    );
  }
  const covered = observed.filter((system) => {
    const own = states.satellites.filter(({ name }) => name[0] === system);
    const isCovered = own.some(({ antenna }) => antenna);
    const uncalibrated = own
      .filter(
        ({ name, antenna, isExcluded }) =>
          !antenna && !isExcluded && tracks.some(({ satellite }) => satellite === name),
      )
      .map(({ name }) => name);
    if (own.length === 0) notices.push(`${SYSTEM_NAMES[system]} is left out: the orbit file does not have it.`);
    else if (uncalibrated.length > 0 && !isCovered)
      notices.push(
        `${SYSTEM_NAMES[system]} is left out: no ANTEX file of the frame in use has its satellites for the day.`,
      );
    else if (uncalibrated.length > 0)
      notices.push(`No ANTEX file has ${uncalibrated.join(", ")} for the day; left out. Add a newer one.`);
    return isCovered;
  });
  if (covered.length === 0)
    throw new UnsolvableError(`${notices.join(" ")} Add products for a constellation that was observed.`.trim());
  return tracks
    .filter(({ satellite }) => covered.includes(satellite[0]))
    .sort((a, b) => systemIndexOf(a.satellite) - systemIndexOf(b.satellite));
}

/** Drops the samples that the products cannot serve. It goes by epoch, since satellites share an epoch's interpolation. */
function dropUnserved(
  { epochs, tracks, dropped }: Samples,
  { states }: DayProducts,
  { needsClocks }: SamplingPlan,
): void {
  const turns = new Int32Array(tracks.length);
  for (let sample = 0; sample < epochs.length; sample++) {
    const epoch = states.at(epochs[sample].secondOfDay);
    for (let index = 0; index < tracks.length; index++) {
      const { arc, satelliteIndex } = tracks[index];
      if (arc[sample] === 0) continue;
      let status = states.statusIn(epoch, satelliteIndex);
      const clockAgeS = epoch.values[satelliteIndex * STATE.size + STATE.clockAgeS];
      if (status === "ready" && needsClocks && clockAgeS > MAX_GRID_OFFSET_S + 1) status = "noClock";
      // After a turn of unknown direction the wind-up may be a whole cycle off, so a new arc starts.
      if (status === "attitude") turns[index]++;
      if (status !== "ready") countDropped(dropped, status);
      arc[sample] = status === "ready" ? arc[sample] + turns[index] : 0;
    }
  }
}

export function sampleObservations(
  observations: Observations,
  products: DayProducts,
  plan: SamplingPlan,
  notices: string[],
): Samples {
  const dayStart = gpsSecondFromMjd(products.mjd);
  const fileEpochS = observations.epochSecond.map(
    (second, epoch) => second - dayStart + observations.epochFraction[epoch],
  );
  const epochs = pickEpochs(fileEpochS, plan.stepS);
  const samples: Samples = { epochs, tracks: [], fileEpochS, fileIntervalS: medianStep(fileEpochS), dropped: {} };
  const sampleOf = new Int32Array(fileEpochS.length).fill(-1);
  epochs.forEach(({ fileEpoch }, sample) => (sampleOf[fileEpoch] = sample));
  const context = { samples, products, sampleOf, restarts: restartsByEpoch(observations) };

  const dualFrequency = coveredTracks(observations, products, notices).flatMap(
    (track) =>
      dualFrequencyTrack(track, {
        ...plan,
        glonassChannel: observations.header.glonassChannels.get(track.satellite),
      }) ?? [],
  );
  if (dualFrequency.length === 0) {
    throw new UnsolvableError(
      "The data is single-frequency, or lacks code or phase on one of two frequencies, so the ionosphere cannot be removed. Use dual-frequency data.",
    );
  }
  if (dualFrequency.every(({ epochIndex }) => epochIndex.length === 0)) {
    throw new UnsolvableError(
      "No epoch has code and whole-cycle phase on two frequencies: the phase is missing, or is flagged as possibly half a cycle off. Record again under open sky, with the receiver decoding the navigation message.",
    );
  }
  // A converter may flag one constellation alone.
  for (const system of products.systems)
    clearBlanketFlags(
      dualFrequency.filter(({ satellite }) => satellite[0] === system),
      fileEpochS.length,
    );
  samples.tracks = dualFrequency.flatMap((track) => sampleTrack(track, context) ?? []);
  dropUnserved(samples, products, plan);
  return samples;
}
