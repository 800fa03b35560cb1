import { middleValue } from "../stats/median.js";
import type { SatelliteSignals } from "./satellite-signals.js";
import { MILLISECOND_M } from "./signals.js";

/** Over longer steps, the satellites' own acceleration comes near a millisecond of range. */
const MAX_STEP_S = 330;
const TOLERANCE_MS = 0.1;

/**
 * The step of the receiver's clock at each epoch, in whole milliseconds: one that most satellites' pseudoranges make
 * together. The phase and the time tags may or may not follow.
 */
export function findClockJumpsMs(
  satellites: Pick<SatelliteSignals, "track" | "bands">[],
  epochS: Float64Array,
): Int32Array {
  const voters = new Int32Array(epochS.length);
  const votesMs = new Map<number, number[]>();
  for (const { track, bands } of satellites) {
    const codeM = bands.first?.code?.values ?? new Float64Array(0);
    let rateMPerS = NaN;
    let hasJustJumped = false;
    for (let row = 1; row < codeM.length; row++) {
      const epoch = track.epochIndex[row];
      const stepS = epochS[epoch] - epochS[epoch - 1];
      const isNext = track.epochIndex[row - 1] === epoch - 1 && stepS <= MAX_STEP_S;
      const stepM = isNext ? codeM[row] - codeM[row - 1] : NaN;
      const surpriseMs = (stepM - rateMPerS * stepS) / MILLISECOND_M;
      const jumpMs =
        Math.abs(surpriseMs) > 0.5 && Math.abs(surpriseMs - Math.round(surpriseMs)) < TOLERANCE_MS
          ? Math.round(surpriseMs)
          : 0;
      if (!Number.isNaN(surpriseMs)) voters[epoch]++;
      if (jumpMs !== 0) votesMs.set(epoch, [...(votesMs.get(epoch) ?? []), jumpMs]);
      // A jump in an arc's first step spoils the rate, and would otherwise be seen again at every later one.
      rateMPerS = jumpMs !== 0 && hasJustJumped ? NaN : (stepM - jumpMs * MILLISECOND_M) / stepS;
      hasJustJumped = jumpMs !== 0;
    }
  }
  const jumpsMs = new Int32Array(epochS.length);
  for (const [epoch, votes] of votesMs) {
    const middleMs = middleValue(votes);
    if (2 * votes.filter((voteMs) => voteMs === middleMs).length > voters[epoch]) jumpsMs[epoch] = middleMs;
  }
  return jumpsMs;
}
