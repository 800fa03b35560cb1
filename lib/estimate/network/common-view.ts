import { countDropped } from "../drop-reasons.js";
import type { StationEquations } from "../station-equations.js";

/**
 * Drops the rows that enter no double difference: a satellite that one station alone sees, or a station that shares
 * only one satellite. A clock would absorb them whole, and their zero residuals would flatter the fit.
 */
export function keepCommonView(stations: StationEquations[]): void {
  for (let dropped = true; dropped;) {
    const viewers = countViewers(stations);
    dropped = stations.map((equations) => dropLoneRows(equations, viewers)).includes(true);
  }
}

/** By clock index and satellite. */
function countViewers(stations: StationEquations[]): Uint16Array[] {
  const viewers: Uint16Array[] = [];
  for (const { epochs, arc, satelliteIndex } of stations) {
    for (const { clockIndex, from, to } of epochs) {
      viewers[clockIndex] ??= new Uint16Array(256);
      for (let row = from; row < to; row++) if (arc[row] >= 0) viewers[clockIndex][satelliteIndex[row]]++;
    }
  }
  return viewers;
}

function dropLoneRows({ epochs, arc, satelliteIndex, samples }: StationEquations, viewers: Uint16Array[]): boolean {
  let count = 0;
  for (const { clockIndex, from, to } of epochs) {
    const isShared = (row: number): boolean => viewers[clockIndex][satelliteIndex[row]] > 1;
    let shared = 0;
    for (let row = from; row < to; row++) if (arc[row] >= 0 && isShared(row)) shared++;
    for (let row = from; row < to; row++) {
      if (arc[row] < 0 || (shared > 1 && isShared(row))) continue;
      arc[row] = -1;
      count++;
    }
  }
  countDropped(samples.dropped, "alone", count);
  return count > 0;
}
