import { geodeticFromCartesian } from "../../geodesy/ellipsoid.js";
import type { SimulatedStation } from "./receiver.js";
import { epochText, headerLine, numbers } from "./text.js";

/** An hour since the first day began, then pressure in hPa, temperature in °C and humidity in %. */
export type HourlyReading = [hour: number, values: number[]];

/** A RINEX 3.04 meteorological file, of a sensor at the marker. */
export function metLines(
  { station, positionM }: Pick<SimulatedStation, "station" | "positionM">,
  label: string,
  firstMjd: number,
  readings: HourlyReading[],
): string[] {
  return [
    headerLine("     3.04           METEOROLOGICAL DATA", "RINEX VERSION / TYPE"),
    headerLine(label, "COMMENT"),
    headerLine(station, "MARKER NAME"),
    headerLine("     3    PR    TD    HR", "# / TYPES OF OBSERV"),
    headerLine(`${numbers([...positionM, geodeticFromCartesian(positionM).heightM], 14, 4)} PR`, "SENSOR POS XYZ/H"),
    headerLine("", "END OF HEADER"),
    ...readings.map(([hour, values]) => {
      // A weather record's seconds take one column less than an observation's.
      const epoch = epochText(firstMjd, 3600 * hour, 0).replace(/ 0$/, "0");
      return ` ${epoch}${numbers(values, 7, 1)}`;
    }),
  ];
}
