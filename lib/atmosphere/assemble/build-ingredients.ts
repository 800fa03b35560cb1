import { distanceKm, type Geodetic } from "../../geodesy/ellipsoid.js";
import { byPrecedence } from "../../time/precedence.js";
import { BUILT_IN_MODELS } from "../built-in-models.js";
import type { ExcludedPeriod } from "../flags.js";
import { geoidUndulationM } from "../gpt.js";
import { zenithHydrostaticDelayMm } from "../hydrostatic.js";
import type { Ingredients, OptionalColumns } from "../ingredients.js";
import { flagFarFromModel } from "../screening/against-model.js";
import { flagUncalibrated, screenDelays } from "../screening/delays.js";
import type { DelaySeries, WeatherSeries } from "../series.js";
import type { ModelName, WeatherModel } from "../weather-model.js";
import { groupBySensor, weatherSampler, type Antenna, type Sensor } from "./file-weather.js";
import { ztdWithMeasuredAprioriMm } from "./measured-apriori.js";
import { combineProducers, type CombinedDelays, OWN_PRODUCER } from "./merge-delays.js";
import { modelWeather } from "./model-weather.js";
import { addWeatherOrigins } from "./order-weather.js";
import { isOwnSensor, outsideSources } from "./outside-weather.js";

export interface StationInputs {
  station: string;
  /** Any number of files and days. Producers that are equally good take precedence in this order. */
  delays: DelaySeries[];
  /** The weather inside `delays` is found without being listed here. */
  weather?: WeatherSeries[];
  /** The antenna, in place of the position that the delays give. */
  position?: Geodetic;
  /** Sea level's height above the ellipsoid at the antenna. Default: GPT's smooth geoid, which can be 10 m off. */
  undulationM?: number;
  /** Default: any VMF among the grids. GPT fills in wherever there is no other value. */
  model?: ModelName;
  /** Models read from files. Any of them may give Tm. */
  grids?: WeatherModel[];
  excluded?: ExcludedPeriod[];
  /** Default: the delays' own epochs. */
  intervalS?: number;
}

/** The station's own weather files, then the columns of its delay files, then files that name no station. */
function sensorsOf({ weather = [], delays }: StationInputs, antenna?: Antenna): Sensor[] {
  const ranks = [
    weather.filter(({ station }) => station),
    delays.flatMap((series) => series.weather ?? []),
    weather.filter(({ station }) => !station),
  ].map((series) => series.filter((one) => isOwnSensor(one, antenna)));
  return ranks.flatMap((series) => [
    ...byPrecedence(groupBySensor(series.filter(({ isApriori }) => !isApriori)), ([{ location }]) => ({
      distanceKm: antenna && location && distanceKm(antenna, location),
    })),
    ...groupBySensor(series.filter(({ isApriori }) => isApriori)),
  ]);
}

function modelsOf({ model, grids = [] }: StationInputs): WeatherModel[] {
  const chosen = [...Object.values(BUILT_IN_MODELS), ...grids].filter(({ name }) =>
    model ? name === model : name.startsWith("vmf"),
  );
  return [...new Set([...chosen, BUILT_IN_MODELS.gpt, ...grids])];
}

function firstPresent(...columns: (Float64Array | undefined)[]): Float64Array | undefined {
  return columns.reduce((first, next) =>
    first && next ? first.map((value, row) => (Number.isNaN(value) ? next[row] : value)) : (first ?? next),
  );
}

function fileColumns(sensors: Sensor[], { timeMs, zhdMm }: CombinedDelays, position?: Antenna): OptionalColumns {
  const apriori = weatherSampler(
    sensors.filter(([file]) => file.isApriori),
    timeMs,
    position,
  );
  const withTm = sensors.filter((files) => files.some(({ meanTemperatureK }) => meanTemperatureK));
  const filePressureHpa = apriori("pressureHpa");
  const fromPressureMm = position && filePressureHpa?.map((hpa) => zenithHydrostaticDelayMm(hpa, position));
  return {
    fileZhdMm: firstPresent(zhdMm, apriori("zhdMm"), fromPressureMm),
    filePressureHpa,
    fileTemperatureK: apriori("temperatureK"),
    fileMeanTemperatureK: weatherSampler(withTm, timeMs)("meanTemperatureK"),
  };
}

/** Joins one station's delays, brings every kind of weather to their epochs, and screens both. */
export function buildIngredients(inputs: StationInputs): Ingredients {
  const { station, excluded = [] } = inputs;
  const delays = combineProducers(inputs.delays, inputs.intervalS);
  const { timeMs, gradients } = delays;
  const position = inputs.position ?? delays.position;
  if (position && Math.abs(position.latRad) > Math.PI / 2) {
    throw new RangeError(`The latitude of ${station} is ${position.latRad}. Give it in radians, not degrees.`);
  }
  const flags = screenDelays(delays, excluded);
  flagUncalibrated(
    inputs.delays.filter(({ producer }) => producer === OWN_PRODUCER),
    timeMs,
    flags,
  );
  const antenna = position && {
    ...position,
    altitudeM: position.heightM - (inputs.undulationM ?? geoidUndulationM(position)),
  };
  const sensors = sensorsOf(inputs, antenna);
  const measured = weatherSampler(
    sensors.filter(([file]) => !file.isApriori),
    timeMs,
    antenna,
    flags,
  );
  const ingredients: Ingredients = {
    station,
    position,
    producers: delays.producers,
    excluded,
    timeMs,
    flags,
    ztdMm: delays.ztdMm,
    ztdSigmaMm: delays.ztdSigmaMm,
    producer: delays.producer,
    referenceZtdMm: delays.referenceZtdMm,
    publishedPwMm: delays.publishedPwMm,
    gradientNorthMm: gradients?.northMm,
    gradientNorthSigmaMm: gradients?.northSigmaMm,
    gradientEastMm: gradients?.eastMm,
    gradientEastSigmaMm: gradients?.eastSigmaMm,
    pressureHpa: measured("pressureHpa"),
    temperatureK: measured("temperatureK"),
    humidityPercent: measured("humidityPercent"),
    ...fileColumns(sensors, delays, antenna),
    ...(position
      ? modelWeather(modelsOf(inputs), station, position, timeMs)
      : { modelSource: new Uint8Array(timeMs.length) }),
  };
  flagFarFromModel(ingredients);
  ingredients.ztdMm = ztdWithMeasuredAprioriMm(ingredients, inputs.delays);
  const allWeather = [...(inputs.weather ?? []), ...inputs.delays.flatMap((series) => series.weather ?? [])];
  if (antenna) addWeatherOrigins(ingredients, outsideSources(allWeather, antenna, ingredients));
  return ingredients;
}
