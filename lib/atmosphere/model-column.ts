// The air at and above an antenna, from a weather model's pressure levels.
import { carryPressureHpa, STANDARD_GRAVITY_M_PER_S2 } from "./reduce-pressure.js";
import { saturationVapourHpa, vapourFromSpecificHpa } from "./humidity.js";
import { LAPSE_RATE_K_PER_M } from "./standard-atmosphere.js";

/** The 1000 hPa level stands up to 500 m above the sea under a strong high. */
const FURTHEST_BELOW_LOWEST_M = 600;
const EARTH_RADIUS_M = 6_371_000;
const MM_PER_HPA = 100 / STANDARD_GRAVITY_M_PER_S2;
/** Above the top level, humidity is taken to fall as p³ (Smith 1966) and temperature as p^0.19, which is 6.5 K/km. */
const ABOVE_TOP = { humidityPower: 3, temperaturePower: 0.19 };

export interface ModelLevel {
  pressureHpa: number;
  /** Geopotential height. */
  heightM: number;
  temperatureK: number;
  /** In kg of vapour for a kg of air; NaN if the file has none. */
  specificHumidity: number;
}

export interface ModelAir {
  pressureHpa: number;
  temperatureK: number;
  humidityPercent: number;
  meanTemperatureK: number;
  pwMm: number;
}

/** The height as weather models count it. At 2,800 m on the equator it is 9 m less, which is 0.8 hPa. */
export function geopotentialHeightM(altitudeM: number, latRad: number): number {
  const gravityMPerS2 = 9.780327 * (1 + 0.0053024 * Math.sin(latRad) ** 2);
  return ((gravityMPerS2 / STANDARD_GRAVITY_M_PER_S2) * altitudeM) / (1 + altitudeM / EARTH_RADIUS_M);
}

function humidityPercentOf({ specificHumidity, pressureHpa, temperatureK }: ModelLevel): number {
  return Math.min(
    (100 * vapourFromSpecificHpa(specificHumidity, pressureHpa)) / saturationVapourHpa(temperatureK),
    100,
  );
}

function belowLevel(lowest: ModelLevel, heightM: number): ModelLevel {
  const riseM = heightM - lowest.heightM;
  return {
    heightM,
    pressureHpa: carryPressureHpa(lowest.pressureHpa, lowest.temperatureK, humidityPercentOf(lowest), riseM),
    temperatureK: lowest.temperatureK - LAPSE_RATE_K_PER_M * riseM,
    specificHumidity: lowest.specificHumidity,
  };
}

function betweenLevels(lower: ModelLevel, upper: ModelLevel, heightM: number): ModelLevel {
  const share = (heightM - lower.heightM) / (upper.heightM - lower.heightM);
  const temperatureK = lower.temperatureK + share * (upper.temperatureK - lower.temperatureK);
  // Pressure falls more slowly through the warmer part of a layer.
  const logShare = (share * (lower.temperatureK + upper.temperatureK)) / (lower.temperatureK + temperatureK);
  return {
    heightM,
    pressureHpa: lower.pressureHpa * (upper.pressureHpa / lower.pressureHpa) ** logShare,
    temperatureK,
    specificHumidity: lower.specificHumidity + share * (upper.specificHumidity - lower.specificHumidity),
  };
}

/** PW = ∫q dp / g ends at the top level. Tm = ∫q dp / ∫(q/T) dp goes on above it, or a low top would make it too warm. */
function integrate(column: ModelLevel[]): Pick<ModelAir, "pwMm" | "meanTemperatureK"> {
  let [vapour, vapourPerK] = [0, 0];
  for (let at = 1; at < column.length; at++) {
    const halfLayerHpa = (column[at - 1].pressureHpa - column[at].pressureHpa) / 2;
    for (const { specificHumidity, temperatureK } of [column[at - 1], column[at]]) {
      vapour += halfLayerHpa * specificHumidity;
      vapourPerK += (halfLayerHpa * specificHumidity) / temperatureK;
    }
  }
  const top = column[column.length - 1];
  const [topVapour, power] = [top.specificHumidity * top.pressureHpa, ABOVE_TOP.humidityPower + 1];
  const abovePerK = topVapour / top.temperatureK / (power - ABOVE_TOP.temperaturePower);
  return { pwMm: vapour * MM_PER_HPA, meanTemperatureK: (vapour + topVapour / power) / (vapourPerK + abovePerK) };
}

/** `levels` run upwards. Undefined at a geopotential height that they do not reach. */
export function airAtHeight(levels: ModelLevel[], heightM: number): ModelAir | undefined {
  const above = levels.findIndex((level) => level.heightM > heightM);
  if (above < 0 || levels[0].heightM - heightM > FURTHEST_BELOW_LOWEST_M) return undefined;
  const here = above === 0 ? belowLevel(levels[0], heightM) : betweenLevels(levels[above - 1], levels[above], heightM);
  const { pressureHpa, temperatureK } = here;
  return {
    pressureHpa,
    temperatureK,
    humidityPercent: humidityPercentOf(here),
    ...integrate([here, ...levels.slice(above)]),
  };
}
