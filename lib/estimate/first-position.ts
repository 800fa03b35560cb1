import { EARTH_ROTATION_RAD_PER_S, SPEED_OF_LIGHT_M_PER_S } from "../geodesy/constants.js";
import { turnAboutPole, type Vector3 } from "../geodesy/vector.js";
import { fitPositionM, type Range } from "../quality/fit-ranges.js";
import { type SatelliteStates, STATE } from "./model/satellite-states.js";
import type { SampledEpoch, SampledTrack, Samples } from "./samples.js";
import { UnsolvableError } from "./solution.js";
import { tooLittleUsable } from "./sufficiency.js";
import { SYSTEM_LETTERS } from "./systems.js";

const EPOCHS_USED = 24;
const MIN_SATELLITES = 3;

function rangeOf(state: Float64Array, at: number, { tagOffsetS }: SampledEpoch, observedM: number): Range {
  const codeM = observedM + state[at + STATE.clockM];
  const sentS = tagOffsetS - codeM / SPEED_OF_LIGHT_M_PER_S;
  const [x, y, z] = [0, 1, 2].map((axis) => state[at + axis] + state[at + STATE.velocity + axis] * sentS);
  return { satelliteM: turnAboutPole([x, y, z], -EARTH_ROTATION_RAD_PER_S * sentS), codeM };
}

function spreadEpochs(epochs: SampledEpoch[], tracks: SampledTrack[], states: SatelliteStates): Range[][] {
  const usable = [...epochs.keys()].filter(
    (sample) => tracks.reduce((count, { arc }) => count + Math.sign(arc[sample]), 0) >= MIN_SATELLITES,
  );
  const stride = Math.ceil(usable.length / EPOCHS_USED);
  return usable
    .filter((_, index) => index % stride === 0)
    .map((sample) => {
      const { values } = states.at(epochs[sample].secondOfDay);
      return tracks
        .filter(({ arc }) => arc[sample] > 0)
        .map(({ satelliteIndex, codeM }) =>
          rangeOf(values, satelliteIndex * STATE.size, epochs[sample], codeM[sample]),
        );
    });
}

/** The antenna's position to a few metres, from the first constellation that gives one. The header's is never trusted. */
export function firstPositionM(samples: Samples, states: SatelliteStates): Vector3 {
  let hasRanges = false;
  for (const system of SYSTEM_LETTERS) {
    const ranges = spreadEpochs(
      samples.epochs,
      samples.tracks.filter(({ satellite }) => satellite[0] === system),
      states,
    );
    const positionM = ranges.length > 0 && fitPositionM(ranges);
    if (positionM) return positionM;
    hasRanges ||= ranges.length > 0;
  }
  if (!hasRanges) throw tooLittleUsable(samples, 0);
  throw new UnsolvableError(
    "The pseudoranges give no position with these orbits. Check the file's dates, and that the receiver saw three satellites or more.",
  );
}
