// What a reanalysis file holds, without its values, and what that is good for.
import type { FieldName } from "./fields.js";
import type { WeatherGrid } from "./grid.js";

export interface GridExtent {
  /** Without folders: era5.nc, or era5.zip/data.nc. */
  file: string;
  latitudeDeg: Float64Array;
  longitudeDeg: Float64Array;
  fields: FieldName[];
  /** Equal for files that hold different variables of the same places, times and levels. */
  layout: string;
  levelCount: number;
}

export function extentOf({ file, latitudeDeg, longitudeDeg, timeMs, levelHpa, fields }: WeatherGrid): GridExtent {
  const ends = [latitudeDeg, longitudeDeg, timeMs].map(({ values }) => [values[0], values.at(-1), values.length]);
  return {
    file,
    latitudeDeg: latitudeDeg.values,
    longitudeDeg: longitudeDeg.values,
    fields: [...fields.keys()],
    layout: [...ends, levelHpa?.values].join(" "),
    levelCount: levelHpa?.values.length ?? 0,
  };
}

export interface GridUses {
  profiles: boolean;
  /** Needs the height of the model's ground. */
  surfacePressure: boolean;
  seaLevelPressure: boolean;
  water: boolean;
}

/** Of files that share a layout. */
export function usesOf(extents: GridExtent[]): GridUses {
  const has = (name: FieldName): boolean => extents.some(({ fields }) => fields.includes(name));
  return {
    profiles: has("levelHeightM") && has("levelK") && extents[0].levelCount > 1,
    surfacePressure: has("surfaceHpa"),
    seaLevelPressure: has("seaLevelHpa"),
    water: has("vapourMm") || has("waterMm"),
  };
}
