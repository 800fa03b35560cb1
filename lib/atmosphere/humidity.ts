export const ZERO_CELSIUS_K = 273.15;

/** Over liquid water (Bolton 1980, equation 10). At the dew point it is the air's own vapour pressure. */
export function saturationVapourHpa(temperatureK: number): number {
  const celsius = temperatureK - ZERO_CELSIUS_K;
  return 6.112 * Math.exp((17.67 * celsius) / (celsius + 243.5));
}

export function humidityFromDewPoint(temperatureK: number, dewPointK: number): number {
  return (100 * saturationVapourHpa(dewPointK)) / saturationVapourHpa(temperatureK);
}

/** The molar mass of water over that of dry air. */
const MASS_RATIO = 0.622;

/** In kg of vapour for a kg of air. */
export function specificHumidity(vapourHpa: number, pressureHpa: number): number {
  return (MASS_RATIO * vapourHpa) / (pressureHpa - (1 - MASS_RATIO) * vapourHpa);
}

export function vapourFromSpecificHpa(specific: number, pressureHpa: number): number {
  return (specific * pressureHpa) / (MASS_RATIO + (1 - MASS_RATIO) * specific);
}

/** The temperature at which dry air would be as light as this moist air. */
export function virtualTemperatureK(temperatureK: number, specific: number): number {
  return temperatureK * (1 + (1 / MASS_RATIO - 1) * specific);
}
