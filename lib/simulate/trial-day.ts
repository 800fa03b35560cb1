// The day that the Solve page offers to try: a highland station whose air moistens before an afternoon storm.
import { gpt } from "../atmosphere/gpt.js";
import { zenithHydrostaticDelayMm } from "../atmosphere/hydrostatic.js";
import { RAD_PER_DEG } from "../geodesy/constants.js";
import { cartesianFromGeodetic } from "../geodesy/ellipsoid.js";
import { mjdFromYearDay } from "../time/calendar.js";
import { SIMULATED_LABEL } from "./example/plan.js";
import { type HourlyReading, metLines } from "./gnss/met-file.js";
import type { SimulatedStation } from "./gnss/receiver.js";
import { type SimulatedFile, simulateGnssDay } from "./gnss/simulate-day.js";

const MJD = mjdFromYearDay(2011, 2);
const SITE = { latRad: -12 * RAD_PER_DEG, lonRad: -75 * RAD_PER_DEG, heightM: 3300 };
const INTERVAL_S = 300;
const STORM_HOUR = 19;

/** Above the model's, so that the choice of weather shows, and with the air's twice-daily tide. */
const pressureHpa = (hour: number): number => gpt(SITE, MJD).pressureHpa + 2 + Math.cos((Math.PI * (hour - 3)) / 6);
const temperatureC = (hour: number): number => 12 + 6 * Math.cos((Math.PI * (hour - 18)) / 12);
const storminess = (hour: number): number => Math.exp(-(((hour - STORM_HOUR) / 2.5) ** 2));

export const TRIAL_STATION: SimulatedStation = {
  station: "SIMU",
  positionM: cartesianFromGeodetic(SITE),
  ztdMm(secondOfDay) {
    const hour = secondOfDay / 3600;
    return zenithHydrostaticDelayMm(pressureHpa(hour), SITE) + 90 + 0.5 * hour + 30 * storminess(hour);
  },
  gradientMm: { north: 0.3, east: 0.8 },
};

/** Observations, orbits, clocks, antennas and weather. */
export function trialDayFiles(): SimulatedFile[] {
  const readings = Array.from({ length: 25 }, (_, hour): HourlyReading => [
    hour,
    [pressureHpa(hour), temperatureC(hour), 60 + 30 * storminess(hour)],
  ]);
  const weather = metLines(TRIAL_STATION, SIMULATED_LABEL, MJD, readings);
  return [
    ...simulateGnssDay({ mjd: MJD, seed: MJD, intervalS: INTERVAL_S, stations: [TRIAL_STATION] }),
    { name: "SIMU-simulated.met", text: `${weather.join("\n")}\n` },
  ];
}
