// What the readers of weather, rain and tables do with their rows once they have them.
import { InputError, type Problem, type Warn } from "./problem.js";

/** Row numbers in ascending time. Rows with no time are left out; rows of one time keep the file's order. */
export function ascendingRows(timeMs: ArrayLike<number>): number[] {
  const rows: number[] = [];
  for (let row = 0; row < timeMs.length; row++) if (!Number.isNaN(timeMs[row])) rows.push(row);
  const isSorted = rows.every((row, at) => at === 0 || timeMs[rows[at - 1]] <= timeMs[row]);
  return isSorted ? rows : rows.sort((a, b) => timeMs[a] - timeMs[b]);
}

/** Of ascending rows, the first at each time. */
export function withoutRepeats(rows: number[], timeMs: ArrayLike<number>): number[] {
  return rows.filter((row, at) => at === 0 || timeMs[row] !== timeMs[rows[at - 1]]);
}

export function pickRows(values: ArrayLike<number>, rows: number[]): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) picked[at] = values[rows[at]];
  return picked;
}

/** Gathers the problems of one kind, to tell the first and count the rest. */
export class ProblemTally {
  first?: Problem;
  count = 0;

  add(describe: () => Problem): void {
    this.first ??= describe();
    this.count++;
  }

  report(warn: Warn): void {
    if (!this.first) return;
    const more = this.count > 1 ? ` The same goes for ${this.count - 1} more.` : "";
    warn({ ...this.first, cause: this.first.cause + more });
  }

  /** A few faults among sound entries are a warning. More mean that the file is not what it was taken for. */
  settle(soundCount: number, warn: Warn): void {
    if (this.first && this.count > soundCount) throw new InputError(this.first);
    this.report(warn);
  }
}
