// Reads the grid's nodes around one place, and nothing else of the file.
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { type Range, readUnpacked } from "../netcdf/dataset.js";
import { type FieldName, isOnLevels } from "./fields.js";
import type { Axis, WeatherGrid } from "./grid.js";

/** How far beyond its edge a grid, or a single point, still speaks for a place: one cell of ERA5. */
const REACH_DEG = 0.25;

export interface Place {
  latRad: number;
  lonRad: number;
}

/** A node, with its bilinear weight. */
export interface GridNode extends Place {
  row: number;
  column: number;
  weight: number;
}

const eastOf = (lonDeg: number, fromDeg: number): number => ((((lonDeg - fromDeg) % 360) + 540) % 360) - 180;

/** The nearest node on each side, given each node's offset from the place. Any order of the nodes will do. */
function neighbours(offsetsDeg: Float64Array): { index: number; weight: number }[] {
  const [below, above] = [-1, 1].map((side) =>
    offsetsDeg.reduce(
      (best, offset, index) => (side * offset >= 0 && !(Math.abs(offsetsDeg[best]) <= Math.abs(offset)) ? index : best),
      -1,
    ),
  );
  const spanDeg = offsetsDeg[above] - offsetsDeg[below];
  if (spanDeg > 0 && spanDeg <= 1.5 * Math.abs(eastOf(offsetsDeg[1], offsetsDeg[0]))) {
    return [
      { index: below, weight: offsetsDeg[above] / spanDeg },
      { index: above, weight: -offsetsDeg[below] / spanDeg },
    ];
  }
  const nearest = [below, above].find((index) => Math.abs(offsetsDeg[index]) <= REACH_DEG);
  return nearest === undefined ? [] : [{ index: nearest, weight: 1 }];
}

/** Up to four; none for a place outside the grid. */
export function nodesAround(
  { latitudeDeg, longitudeDeg }: Record<"latitudeDeg" | "longitudeDeg", Float64Array>,
  { latRad, lonRad }: Place,
): GridNode[] {
  const rows = neighbours(latitudeDeg.map((latDeg) => latDeg - latRad / RAD_PER_DEG));
  const columns = neighbours(longitudeDeg.map((lonDeg) => eastOf(lonDeg, lonRad / RAD_PER_DEG)));
  return rows.flatMap((row) =>
    columns.map((column) => ({
      row: row.index,
      column: column.index,
      latRad: latitudeDeg[row.index] * RAD_PER_DEG,
      lonRad: longitudeDeg[column.index] * RAD_PER_DEG,
      weight: row.weight * column.weight,
    })),
  );
}

/** The place that the nodes speak for: the one asked for, unless that is beyond the grid's edge. Rounded to some 10 m. */
export function centreOf(nodes: GridNode[]): Place {
  const westDeg = nodes[0].lonRad / RAD_PER_DEG;
  const meanRad = (degreesOf: (node: GridNode) => number): number =>
    Number(nodes.reduce((sum, node) => sum + node.weight * degreesOf(node), 0).toFixed(4)) * RAD_PER_DEG;
  return {
    latRad: meanRad(({ latRad }) => latRad / RAD_PER_DEG),
    lonRad: meanRad(({ lonRad }) => westDeg + eastOf(lonRad / RAD_PER_DEG, westDeg)),
  };
}

const spanOf = (indexes: number[]): Range => [Math.min(...indexes), Math.max(...indexes) + 1];

/** Nodes that lie side by side in the file, times from `from` up to `to`. */
function readBox(grid: WeatherGrid, name: FieldName, nodes: GridNode[], [from, to]: Range, into: Float64Array[]): void {
  const field = grid.fields.get(name);
  if (!field) return;
  const { variable, scale } = field;
  const levels = levelCount(grid, name);
  const axes: [Axis | undefined, Range][] = [
    [grid.timeMs, [from, to]],
    [grid.levelHpa, [0, levels]],
    [grid.latitudeDeg, spanOf(nodes.map(({ row }) => row))],
    [grid.longitudeDeg, spanOf(nodes.map(({ column }) => column))],
  ];
  // Where final and preliminary ERA5 meet, `expver` holds each time in one of its two layers. Of an ensemble, the first.
  const box = variable.dimensions.map(
    (dimension, at): Range =>
      axes.find(([axis]) => axis?.dimension === dimension)?.[1] ?? [0, dimension === "expver" ? variable.shape[at] : 1],
  );
  const strideOf = (dimension = ""): number => {
    const at = variable.dimensions.indexOf(dimension);
    return at < 0 ? 0 : box.slice(at + 1).reduce((product, [start, end]) => product * (end - start), 1);
  };
  const [timeStride, levelStride, rowStride, columnStride] = axes.map(([axis]) => strideOf(axis?.dimension));
  const layerStride = box[variable.dimensions.indexOf("expver")]?.[1] > 1 ? strideOf("expver") : 0;
  const values = readUnpacked(variable, box);
  nodes.forEach(({ row, column }, node) => {
    const start = (row - axes[2][1][0]) * rowStride + (column - axes[3][1][0]) * columnStride;
    for (let time = from; time < to; time++) {
      for (let level = 0; level < levels; level++) {
        const at = start + (time - from) * timeStride + level * levelStride;
        into[node][(time - from) * levels + level] =
          scale * (Number.isNaN(values[at]) ? values[at + layerStride] : values[at]);
      }
    }
  });
}

function levelCount({ levelHpa }: WeatherGrid, name: FieldName): number {
  return isOnLevels(name) ? (levelHpa?.values.length ?? 1) : 1;
}

/** For each node, the field's values over a range of the grid's times, with the levels of each time together. NaN if it is absent. */
export function readNodes(grid: WeatherGrid, name: FieldName, nodes: GridNode[], [from, to]: Range): Float64Array[] {
  const levels = levelCount(grid, name);
  const values = nodes.map(() => new Float64Array((to - from) * levels).fill(NaN));
  const [west, east] = spanOf(nodes.map(({ column }) => column));
  // A place between a global grid's last column and its first has them at opposite ends of the file.
  const sides =
    east - west > 2 ? [west, east - 1].map((side) => nodes.filter(({ column }) => column === side)) : [nodes];
  for (const side of sides) {
    const into = side.map((node) => values[nodes.indexOf(node)]);
    readBox(grid, name, side, [from, to], into);
  }
  return values;
}
