import { ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import { mjdFromUnixMs } from "../../time/calendar.js";
import { type HourlyReading, metLines } from "../gnss/met-file.js";
import { seededRandom } from "../random.js";
import { hoursOf, SIMULATED_LABEL, START_MS } from "./plan.js";
import type { ExampleStation } from "./station.js";

/** Pressure in hPa, temperature in °C and humidity in %, as the sensor shows them, faults and all. */
function sensorReadings({ truth, faults, seed }: ExampleStation): number[][] {
  const random = seededRandom(seed + 2);
  const readings = Array.from(truth.pressureHpa, (pressureHpa, hour) => [
    pressureHpa + 0.1 * random.normal(),
    truth.temperatureK[hour] - ZERO_CELSIUS_K + 0.2 * random.normal(),
    truth.humidityPercent[hour],
  ]);
  for (const { dates, pressureErrorHpa = 0, temperatureC, isStuck } of faults) {
    const [first, end] = hoursOf(dates);
    for (let hour = first; hour < end; hour++) {
      if (isStuck) readings[hour] = [...readings[first]];
      readings[hour][0] += pressureErrorHpa;
      if (temperatureC !== undefined) readings[hour][1] = temperatureC + 0.5 * random.normal();
    }
  }
  return readings;
}

/** Hourly weather, as a RINEX 3.04 meteorological file. */
export function weatherLines(station: ExampleStation): string[] {
  const readings = sensorReadings(station);
  const recorded = station.hours.map((hour): HourlyReading => [hour, readings[hour]]);
  return metLines(station, SIMULATED_LABEL, mjdFromUnixMs(START_MS), recorded);
}
