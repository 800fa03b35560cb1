import { SPEED_OF_LIGHT_M_PER_S } from "../geodesy/constants.js";
import { HALF_CYCLE_OPEN, LOCK_LOST, type SatelliteTrack } from "../formats/rinex/observations.js";
import { modernCode } from "../formats/rinex/code-names.js";
import type { BandColumns, ChosenBands, SignalChoice } from "./choose-bands.js";
import { chooseTunedBands } from "./glonass-channel.js";

export const MILLISECOND_M = SPEED_OF_LIGHT_M_PER_S / 1000;
const CLOCK_JUMP_TOLERANCE_M = 100;

export interface Signal {
  frequencyHz: number;
  /** The RINEX 3 names of the pseudorange and the phase: for GPS, RINEX 2's P1 is C1W, and its C1 is C1C. */
  codeName: string;
  phaseName: string;
  codeM: Float64Array;
  phaseM: Float64Array;
}

/** The rows of a track that have code and phase on both frequencies. */
export interface DualFrequencyTrack {
  satellite: string;
  epochIndex: Int32Array;
  first: Signal;
  second: Signal;
  /** 1 where the receiver reported a loss of lock since the row before. */
  lostLock: Uint8Array;
}

/** Names of RINEX 2, and BeiDou's B1I under the digit 1, as they are written today. */
function modernName(system: string, name: string): string {
  return modernCode(system, name, name.length < 3 ? 2 : /[IQ]$/.test(name) ? 3.02 : 4) ?? name;
}

function gatherSignal(system: string, { frequencyHz, code, phase }: Required<BandColumns>, rows: Int32Array): Signal {
  const wavelengthM = SPEED_OF_LIGHT_M_PER_S / frequencyHz;
  const codeM = new Float64Array(rows.length);
  const phaseM = new Float64Array(rows.length);
  const [codes, cycles] = [code.values, phase.values];
  for (let index = 0; index < rows.length; index++) {
    codeM[index] = codes[rows[index]];
    phaseM[index] = cycles[rows[index]] * wavelengthM;
  }
  return {
    frequencyHz,
    codeName: modernName(system, code.name),
    phaseName: modernName(system, phase.name),
    codeM,
    phaseM,
  };
}

function hasCodeAndPhase(columns?: BandColumns): columns is Required<BandColumns> {
  return Boolean(columns?.code && columns.phase);
}

/**
 * For positioning, so without the rows whose phase may be half a cycle off (RINEX 3.04, table A3). Undefined when the
 * satellite lacks a usable pair, or is a GLONASS one whose channel cannot be told.
 */
export function dualFrequencyTrack(track: SatelliteTrack, choice: SignalChoice = {}): DualFrequencyTrack | undefined {
  const bands = chooseTunedBands(track, choice);
  return Number.isNaN(bands.first?.frequencyHz) ? undefined : completeRows(track, bands, HALF_CYCLE_OPEN);
}

/** A row with one of `barredBits` in a loss-of-lock digit is left out, and ends its arc. */
export function completeRows(
  track: SatelliteTrack,
  { first, second }: ChosenBands,
  barredBits = 0,
): DualFrequencyTrack | undefined {
  if (!hasCodeAndPhase(first) || !hasCodeAndPhase(second)) return undefined;
  const rowCount = track.epochIndex.length;
  const rows = new Int32Array(rowCount);
  const epochIndex = new Int32Array(rowCount);
  const lostLock = new Uint8Array(rowCount);
  let count = 0;
  const [code1, code2, phase1, phase2] = [first.code, second.code, first.phase, second.phase].map(
    ({ values }) => values,
  );
  const [lock1, lock2] = [first.phase.lossOfLock, second.phase.lossOfLock];
  for (let row = 0; row < rowCount; row++) {
    const bits = lock1[row] | lock2[row];
    if (bits & (LOCK_LOST | barredBits)) lostLock[count] = 1;
    if (bits & barredBits || !(Math.abs(code1[row] * code2[row] * phase1[row] * phase2[row]) > 0)) continue;
    rows[count] = row;
    epochIndex[count++] = track.epochIndex[row];
  }
  const kept = rows.subarray(0, count);
  return {
    satellite: track.satellite,
    epochIndex: epochIndex.subarray(0, count),
    first: gatherSignal(track.satellite[0], first, kept),
    second: gatherSignal(track.satellite[0], second, kept),
    lostLock: lostLock.subarray(0, count),
  };
}

/**
 * Some receivers step their clock by whole milliseconds in the code alone. This gives the phase the same steps, which
 * are whole numbers of cycles, and returns them.
 */
export function repairClockJumps({ first, second }: DualFrequencyTrack): { row: number; jumpMs: number }[] {
  const jumps = [];
  let shiftM = 0;
  for (let row = 1; row < first.codeM.length; row++) {
    const stepM = first.codeM[row] - first.codeM[row - 1] - (first.phaseM[row] + shiftM - first.phaseM[row - 1]);
    const jumpMs = Math.round(stepM / MILLISECOND_M);
    if (jumpMs !== 0 && Math.abs(stepM - jumpMs * MILLISECOND_M) < CLOCK_JUMP_TOLERANCE_M) {
      shiftM += jumpMs * MILLISECOND_M;
      jumps.push({ row, jumpMs });
    }
    first.phaseM[row] += shiftM;
    second.phaseM[row] += shiftM;
  }
  return jumps;
}

/** The Melbourne–Wübbena combination in wide-lane cycles: constant along an arc, but for code noise. */
export function wideLaneCycles({ first, second }: DualFrequencyTrack): Float64Array {
  const [f1, f2] = [first.frequencyHz, second.frequencyHz];
  const codeFactor = (f1 - f2) / (f1 + f2);
  const cycles = new Float64Array(first.codeM.length);
  for (let row = 0; row < cycles.length; row++) {
    const phase = f1 * first.phaseM[row] - f2 * second.phaseM[row];
    cycles[row] = (phase - codeFactor * (f1 * first.codeM[row] + f2 * second.codeM[row])) / SPEED_OF_LIGHT_M_PER_S;
  }
  return cycles;
}
