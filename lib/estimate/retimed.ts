import type { Observations } from "../formats/rinex/observations.js";
import { chooseBands } from "../quality/choose-bands.js";
import { findClockJumpsMs } from "../quality/clock-jumps.js";
import { leadingSystemOf } from "./systems.js";

/**
 * When a clock jumps, either the time tags or the instants of measurement jump with the pseudoranges. In a file where
 * neither does, every satellite is placed a millisecond off. This gives the tags the jumps; undefined if there are none.
 */
export function retimed(observations: Observations): Observations | undefined {
  const { epochSecond, epochFraction, tracks } = leadingSystemOf(observations);
  const satellites = tracks.map((track) => ({ track, bands: chooseBands(track, { takeAny: true }) }));
  const jumpsMs = findClockJumpsMs(satellites, epochSecond);
  if (jumpsMs.every((jumpMs) => jumpMs === 0)) return undefined;
  let shiftMs = 0;
  return {
    ...observations,
    epochFraction: epochFraction.map((fraction, epoch) => fraction + (shiftMs += jumpsMs[epoch]) / 1000),
  };
}
