// Pressure from one height to another, and from the two things that weather services report in its place.
import { saturationVapourHpa, specificHumidity, virtualTemperatureK } from "./humidity.js";
import { LAPSE_RATE_K_PER_M } from "./standard-atmosphere.js";

export const STANDARD_GRAVITY_M_PER_S2 = 9.80665;
const DRY_GAS_CONSTANT_J_PER_KG_K = 287.053;
const EXPONENT = STANDARD_GRAVITY_M_PER_S2 / (DRY_GAS_CONSTANT_J_PER_KG_K * LAPSE_RATE_K_PER_M);
/** ICAO's standard atmosphere at sea level. */
const STANDARD = { pressureHpa: 1013.25, temperatureK: 288.15 };

/** The pressure `riseM` higher, in air that cools by 6.5 K/km. Without a humidity the air is taken to be dry. */
export function carryPressureHpa(
  pressureHpa: number,
  temperatureK: number,
  humidityPercent: number,
  riseM: number,
): number {
  const vapourHpa = (humidityPercent / 100) * saturationVapourHpa(temperatureK) || 0;
  const virtualK = virtualTemperatureK(temperatureK, specificHumidity(vapourHpa, pressureHpa));
  return pressureHpa * (1 - (LAPSE_RATE_K_PER_M * riseM) / virtualK) ** EXPONENT;
}

/** An altimeter setting is defined by the standard atmosphere, so this undoes it exactly, whatever the weather. */
export function pressureFromAltimeterHpa(altimeterHpa: number, altitudeM: number): number {
  const share = (altimeterHpa / STANDARD.pressureHpa) ** (1 / EXPONENT);
  return STANDARD.pressureHpa * (share - (LAPSE_RATE_K_PER_M * altitudeM) / STANDARD.temperatureK) ** EXPONENT;
}

/** `temperatureK` is the station's. Services reduce to sea level in different ways, so this undoes it only roughly. */
export function pressureFromSeaLevelHpa(seaLevelHpa: number, temperatureK: number, altitudeM: number): number {
  return seaLevelHpa * (temperatureK / (temperatureK + LAPSE_RATE_K_PER_M * altitudeM)) ** EXPONENT;
}
