// The variables that are read, under ECMWF's short names or the CF standard names, and their units.
import { STANDARD_GRAVITY_M_PER_S2 } from "../../atmosphere/reduce-pressure.js";
import type { Dataset, Variable } from "../netcdf/dataset.js";
import { InputError } from "../problem.js";

/** Each unit, written without spaces, stars or carets, and what it is worth in ours. */
type Units = Record<string, number>;

export const PRESSURE_UNITS: Units = { pa: 0.01, hpa: 1, millibars: 1, millibar: 1, mbar: 1, mb: 1 };
const KELVIN: Units = { k: 1, kelvin: 1 };
const WATER: Units = { "kgm-2": 1, "kg/m2": 1, mm: 1 };
const GEOPOTENTIAL: Units = {
  "m2s-2": 1 / STANDARD_GRAVITY_M_PER_S2,
  "m2/s2": 1 / STANDARD_GRAVITY_M_PER_S2,
  m: 1,
  gpm: 1,
};

// prettier-ignore
const FIELDS = {
  surfaceHpa: { names: ["sp", "surface_pressure", "surface_air_pressure"], units: PRESSURE_UNITS },
  seaLevelHpa: { names: ["msl", "mean_sea_level_pressure", "air_pressure_at_mean_sea_level"], units: PRESSURE_UNITS },
  surfaceK: { names: ["t2m", "2t", "var_2t", "2m_temperature"], units: KELVIN },
  dewPointK: { names: ["d2m", "2d", "var_2d", "2m_dewpoint_temperature"], units: KELVIN },
  orographyM: { names: ["z", "geopotential", "surface_geopotential", "orog"], units: GEOPOTENTIAL },
  vapourMm: { names: ["tcwv", "total_column_water_vapour"], units: WATER },
  waterMm: { names: ["tcw", "total_column_water"], units: WATER },
  levelHeightM: { names: ["z", "gh", "geopotential"], units: GEOPOTENTIAL },
  levelK: { names: ["t", "air_temperature"], units: KELVIN },
  levelSpecificHumidity: { names: ["q", "specific_humidity"], units: { "kgkg-1": 1, "kg/kg": 1, 1: 1 } },
  levelHumidityPercent: { names: ["r", "relative_humidity"], units: { "%": 1 } },
} satisfies Record<string, { names: string[]; units: Units }>;

export type FieldName = keyof typeof FIELDS;

export interface Field {
  variable: Variable;
  /** From the file's unit to the one in the field's name. */
  scale: number;
}

export const isOnLevels = (name: FieldName): boolean => name.startsWith("level");

export function unitScale(variable: Variable, units: Units): number | undefined {
  return units[
    String(variable.attribute("units"))
      .toLowerCase()
      .replace(/[\s*^]/g, "")
  ];
}

/** `z` is the ground's height in a file of single levels, and each level's own in a file of pressure levels. */
export function fieldsOf(
  { file, variables }: Dataset,
  hasLevels: (variable: Variable) => boolean,
): Map<FieldName, Field> {
  const fields = new Map<FieldName, Field>();
  for (const [field, { names, units }] of Object.entries(FIELDS) as [FieldName, (typeof FIELDS)[FieldName]][]) {
    const variable = [...variables.values()].find(
      (one) =>
        [one.name.toLowerCase(), one.attribute("standard_name")].some((name) => names.includes(String(name))) &&
        hasLevels(one) === isOnLevels(field),
    );
    if (!variable) continue;
    const scale = unitScale(variable, units);
    if (scale === undefined) {
      const cause = `The unit of ${variable.name}, ${JSON.stringify(variable.attribute("units") ?? "")}, is not one that it should have.`;
      throw new InputError({ file, cause, remedy: "Use the file as the Copernicus store serves it." });
    }
    fields.set(field, { variable, scale });
  }
  return fields;
}
