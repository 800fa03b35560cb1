import type { Vector3 } from "gnss-vapor/browser";
import { COLORS } from "../marks/colors.js";

/** In the order that geodesists plot them. `place` is in a vector of east, north and up. */
export const AXES = [
  { name: "north", place: 1, color: COLORS.water },
  { name: "east", place: 0, color: COLORS.contrast },
  { name: "up", place: 2, color: COLORS.delay },
] as const;

export type Axis = (typeof AXES)[number];

/** CSV columns such as velocity_north_mm_per_year. */
export function axisColumns(
  prefix: string,
  unit: string,
  enu: Vector3 | undefined,
): Record<string, number | undefined> {
  return Object.fromEntries(AXES.map(({ name, place }) => [`${prefix}_${name}_${unit}`, enu?.[place]]));
}
