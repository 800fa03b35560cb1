// A scatter of more pairs than can be drawn, as counts on a grid.
import type { Pairs } from "./compare.js";

export interface DensityCell {
  x1: number;
  x2: number;
  y1: number;
  y2: number;
  count: number;
}

const CELLS_A_SIDE = 110;

/** The least and the greatest of both sides. */
export function sharedExtent({ values, reference }: Pairs): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let row = 0; row < values.length; row++) {
    // Math.min and Math.max take several times as long.
    if (values[row] < low) low = values[row];
    if (values[row] > high) high = values[row];
    if (reference[row] < low) low = reference[row];
    if (reference[row] > high) high = reference[row];
  }
  return low < high ? [low, high] : [low - 1, high + 1];
}

/** How many pairs fall in each cell of a square grid, the reference along x. Empty cells are left out. */
export function densityCells({ values, reference }: Pairs, [low, high]: [number, number]): DensityCell[] {
  const side = (high - low) / CELLS_A_SIDE;
  const place = (value: number): number => Math.min(Math.floor((value - low) / side), CELLS_A_SIDE - 1);
  const counts = new Uint32Array(CELLS_A_SIDE ** 2);
  for (let row = 0; row < values.length; row++) counts[place(values[row]) * CELLS_A_SIDE + place(reference[row])]++;
  const cells: DensityCell[] = [];
  counts.forEach((count, index) => {
    if (count === 0) return;
    const [x1, y1] = [low + side * (index % CELLS_A_SIDE), low + side * Math.floor(index / CELLS_A_SIDE)];
    cells.push({ x1, x2: x1 + side, y1, y2: y1 + side, count });
  });
  return cells;
}
