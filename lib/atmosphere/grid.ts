import { RAD_PER_DEG } from "../geodesy/constants.js";
import type { Geodetic } from "../geodesy/ellipsoid.js";

/** Points over the whole globe, numbered eastwards along each parallel, from north to south. */
export interface GridShape {
  northDeg: number;
  westDeg: number;
  latStepDeg: number;
  lonStepDeg: number;
  rows: number;
  columns: number;
}

export interface Grid extends GridShape {
  /** The number of values at each point. */
  width: number;
  values: Float32Array;
  /** Of a grid that keeps only some points: the place of each in `values`. */
  kept?: Map<number, number>;
}

/** The four points around a site, with their bilinear weights. Beyond the last parallel, that parallel holds. */
export function cornersAround(shape: GridShape, { latRad, lonRad }: Geodetic): { point: number; weight: number }[] {
  const { rows, columns } = shape;
  const row = Math.min(Math.max((shape.northDeg - latRad / RAD_PER_DEG) / shape.latStepDeg, 0), rows - 1);
  const column = ((lonRad / RAD_PER_DEG - shape.westDeg + 720) % 360) / shape.lonStepDeg;
  const [north, west] = [Math.min(Math.floor(row), rows - 2), Math.floor(column)];
  return [north, north + 1].flatMap((atRow) =>
    [west, west + 1].map((atColumn) => ({
      point: atRow * columns + (atColumn % columns),
      weight: (1 - Math.abs(row - atRow)) * (1 - Math.abs(column - atColumn)),
    })),
  );
}
