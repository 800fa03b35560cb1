import type { Timeline, TIMELINE_SYMBOLS } from "./report.js";

/** A part of one satellite's row. */
export interface Stretch {
  row: number;
  satellite: string;
  fromMs: number;
  toMs: number;
  symbol: keyof typeof TIMELINE_SYMBOLS;
}

/** A stretch for each run of one symbol. The time below the horizon has none. */
export function timelineStretches({ start, columnS, rows }: Timeline): Stretch[] {
  const timeMs = (column: number): number => Date.parse(start) + 1000 * columnS * column;
  return rows.flatMap(({ satellite, symbols }, row) =>
    Array.from(symbols.matchAll(/(\S)\1*/g), ({ 0: run, index }) => ({
      row,
      satellite,
      fromMs: timeMs(index),
      toMs: timeMs(index + run.length),
      symbol: run[0] as Stretch["symbol"],
    })),
  );
}
