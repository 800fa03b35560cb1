// Made-up files laid out as ERA5's, of dry air that cools by 6.5 K/km, in which every answer is known.
import { writeClassic, type VariableToWrite } from "../../lib/formats/netcdf/write-classic.js";

export const GRAVITY = 9.80665;
export const kelvinAt = (heightM: number) => 300 - 0.0065 * heightM;
export const hpaAt = (heightM: number) => 1012 * (kelvinAt(heightM) / 300) ** 5.25588;
export const heightAt = (hpa: number) => (300 / 0.0065) * (1 - (hpa / 1012) ** (1 / 5.25588));

export interface Node {
  hour: number;
  level: number;
  latitude: number;
  longitude: number;
}

const UNITS: Record<string, string> = {
  sp: "Pa",
  msl: "Pa",
  z: "m**2 s**-2",
  q: "kg kg**-1",
  tcwv: "kg m**-2",
  tcw: "kg m**-2",
};

/** Hours count from the start of 2 January 2011. */
export function madeEra5(
  fields: Record<string, (node: Node) => number>,
  {
    hours = [0, 1, 2],
    levels = [] as number[],
    latitudes = [-1.5, -1.75],
    longitudes = [-78.75, -78.5],
    ofTime = {},
  } = {},
) {
  const nodes = hours.flatMap((hour) =>
    (levels.length > 0 ? levels : [NaN]).flatMap((level) =>
      latitudes.flatMap((latitude) => longitudes.map((longitude) => ({ hour, level, latitude, longitude }))),
    ),
  );
  const axes = Object.entries({ time: hours, level: levels, latitude: latitudes, longitude: longitudes }).filter(
    ([, values]) => values.length > 0,
  );
  const axisUnits: Record<string, string> = { time: "hours since 2011-01-02 00:00:00.0", level: "millibars" };
  const variable = (name: string, dimensions: string[], units: string, values: number[]): VariableToWrite => ({
    name,
    type: "double",
    dimensions,
    attributes: { units, ...(name === "time" && ofTime) },
    values: () => [values],
  });
  const variables = [
    ...axes.map(([name, values]) => variable(name, [name], axisUnits[name] ?? "degrees", values)),
    ...Object.entries(fields).map(([name, valueAt]) =>
      variable(
        name,
        axes.map(([axis]) => axis),
        UNITS[name] ?? "K",
        nodes.map(valueAt),
      ),
    ),
  ];
  return Buffer.concat([
    ...writeClassic(Object.fromEntries(axes.map(([name, values]) => [name, values.length])), {}, variables),
  ]);
}
