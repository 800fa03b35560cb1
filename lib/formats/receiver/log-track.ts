import { HALF_CYCLE_OPEN, LOCK_LOST, type ObservationColumn, type SatelliteTrack } from "../rinex/observations.js";
import type { Measurement } from "./measurement.js";

/** Receivers' counters of lock lag their epochs a little. */
const LOCK_SLACK = 0.9;
const KINDS = [
  ["C", "codeM"],
  ["L", "phaseCycles"],
  ["D", "dopplerHz"],
  ["S", "strengthDbHz"],
] as const;

/** One signal's columns, by the track's rows. A row without it is a hole. */
interface Signal {
  columns: { code: string; field: (typeof KINDS)[number][1]; values: number[] }[];
  lossOfLock: number[];
  strength: number[];
  last?: Measurement;
  lastMs: number;
  /** A loss of lock waits for the next phase, which carries its flag. */
  hasLostLock: boolean;
}

function breaksLock({ last, lastMs }: Signal, now: Measurement, timeMs: number): boolean {
  if (!last) return now.lockAtLeastMs === 0;
  return (
    now.lockAtLeastMs < last.lockAtLeastMs ||
    now.lockAtMostMs < LOCK_SLACK * (timeMs - lastMs) ||
    now.isHalfCycleTaken !== last.isHalfCycleTaken
  );
}

/** Gathers one satellite's measurements, which come in the order of their epochs. */
export class LogTrack {
  private readonly epochIndex: number[] = [];
  private readonly signals = new Map<string, Signal>();

  constructor(
    private readonly satellite: string,
    private readonly keepsCode: (code: string) => boolean,
  ) {}

  /** Of two for one epoch and signal, the first is kept. */
  add(measurement: Measurement, epoch: number, timeMs: number): void {
    const signal = this.signals.get(measurement.signal) ?? this.start(measurement.signal);
    if (signal.lastMs === timeMs) return;
    if (this.epochIndex.at(-1) !== epoch) this.epochIndex.push(epoch);
    const row = this.epochIndex.length - 1;
    for (const { field, values } of signal.columns) values[row] = measurement[field];
    signal.hasLostLock ||= breaksLock(signal, measurement, timeMs);
    signal.last = measurement;
    signal.lastMs = timeMs;
    if (Number.isNaN(measurement.phaseCycles)) return;
    signal.lossOfLock[row] = (signal.hasLostLock ? LOCK_LOST : 0) | (measurement.isHalfCycleOpen ? HALF_CYCLE_OPEN : 0);
    // RINEX 3.04, section 5.7.
    signal.strength[row] = Math.min(9, Math.max(1, Math.floor(measurement.strengthDbHz / 6)));
    signal.hasLostLock = false;
  }

  finish(): SatelliteTrack {
    const rows = this.epochIndex.length;
    const columns = new Map<string, ObservationColumn>();
    for (const signal of this.signals.values()) {
      for (const { code, values } of signal.columns.filter((column) => column.values.some(Number.isFinite))) {
        const column = {
          values: new Float64Array(rows).fill(NaN),
          lossOfLock: new Uint8Array(rows),
          strength: new Uint8Array(rows),
        };
        column.values.set(values);
        if (code[0] === "L") {
          column.lossOfLock.set(signal.lossOfLock);
          column.strength.set(signal.strength);
        }
        columns.set(code, column);
      }
    }
    return { satellite: this.satellite, epochIndex: Int32Array.from(this.epochIndex), columns };
  }

  private start(name: string): Signal {
    const columns = KINDS.map(([kind, field]) => ({ code: kind + name, field, values: [] })).filter(({ code }) =>
      this.keepsCode(code),
    );
    const signal = { columns, lossOfLock: [], strength: [], lastMs: NaN, hasLostLock: false };
    this.signals.set(name, signal);
    return signal;
  }
}
