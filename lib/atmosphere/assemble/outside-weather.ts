// Weather stations and reanalyses: each kind of pressure that they give, at the antenna and the delays' epochs.
import { distanceKm } from "../../geodesy/ellipsoid.js";
import { FLAG } from "../flags.js";
import type { Ingredients, OutsideGroup, WeatherOrigin } from "../ingredients.js";
import { carryPressureHpa, pressureFromAltimeterHpa, pressureFromSeaLevelHpa } from "../reduce-pressure.js";
import { flagFarFromModel } from "../screening/against-model.js";
import { screenHumidity, screenPressure, screenTemperature } from "../screening/sensors.js";
import type { WeatherSeries } from "../series.js";
import { LAPSE_RATE_K_PER_M } from "../standard-atmosphere.js";
import { outsideSigmaHpa } from "../uncertainty.js";
import { type Antenna, riseM } from "./file-weather.js";
import { HOLD_MS, longestBridgeMs, presentSamples, resample, type Samples } from "./resample.js";
import { gather, stitch } from "./stitch.js";

/** A barometer further off than this is another station's. */
const OWN_SENSOR_KM = 1;
/** What a weather station that states no height may be off by: some 20 m. */
const UNKNOWN_HEIGHT_SIGMA_HPA = 2.5;
/** What is allowed for when a table does not say where its airport is. */
const UNPLACED_AIRPORT = { distanceKm: 30, belowM: 500 };
const KINDS = { pressureHpa: "nearby", altimeterHpa: "altimeter", seaLevelHpa: "sea-level" } as const;
type Kind = keyof typeof KINDS;

export interface OutsideSource {
  group: OutsideGroup;
  origin: WeatherOrigin;
  pressureHpa: Float64Array;
  temperatureK: Float64Array;
  humidityPercent: Float64Array;
  meanTemperatureK?: Float64Array;
}

const kmFrom = (antenna: Antenna | undefined, { location }: WeatherSeries): number | undefined =>
  antenna && location && distanceKm(antenna, location);

export function isOwnSensor(series: WeatherSeries, antenna?: Antenna): boolean {
  if (series.model) return false;
  return series.station !== undefined || (!series.altimeterHpa && (kmFrom(antenna, series) ?? 0) <= OWN_SENSOR_KM);
}

/** The files of each site or model, in the order in which they were given. */
function bySite(all: WeatherSeries[]): WeatherSeries[][] {
  const sites = new Map<string, WeatherSeries[]>();
  for (const series of all) {
    const { model, station, site, location, sensorHeight, pressureSigmaHpa } = series;
    const key = JSON.stringify([model, station ?? site ?? location, sensorHeight, pressureSigmaHpa]);
    if (!sites.has(key)) sites.set(key, []);
    sites.get(key)?.push(series);
  }
  return [...sites.values()];
}

/** Faulty samples are dropped, where those of the station's own sensor are flagged: the next source can fill in. */
function soundSampler(files: WeatherSeries[], atMs: Float64Array) {
  return (
    name: Kind | "temperatureK" | "humidityPercent" | "meanTemperatureK",
    screen?: (samples: Samples) => Uint32Array,
  ): Float64Array => {
    const parts = files.toReversed().map((file) => presentSamples(file.timeMs, file[name] ?? new Float64Array()));
    const rows = stitch(parts.map(({ timeMs }) => timeMs));
    const values = gather(
      rows,
      parts.map((part) => part.values),
    );
    const faults = screen?.({ timeMs: rows.timeMs, values });
    const sound = presentSamples(
      rows.timeMs,
      faults ? values.map((value, row) => (faults[row] ? NaN : value)) : values,
    );
    return resample(sound, atMs, { gapMs: longestBridgeMs(sound.timeMs), holdMs: HOLD_MS }).values;
  };
}

/** Rounded reports and models may repeat a value for hours. */
const screenReported = (samples: Samples): Uint32Array =>
  screenPressure(samples).map((flags) => flags & ~FLAG.pressure_stuck);

function withoutImplausible(pressureHpa: Float64Array, base: Ingredients): Float64Array {
  const flags = new Uint32Array(pressureHpa.length);
  flagFarFromModel({ ...base, flags, pressureHpa, fileZhdMm: undefined, temperatureK: undefined });
  return pressureHpa.map((value, row) => (flags[row] ? NaN : value));
}

function originOf(series: WeatherSeries, kind: Kind, antenna: Antenna): WeatherOrigin {
  const { model, site, file, sensorHeight } = series;
  const source = model ?? KINDS[kind];
  const [km, rise] = [kmFrom(antenna, series), riseM(series, antenna)];
  // Open-Meteo's surface pressure is itself made from sea-level pressure.
  const isFromSea = kind === "seaLevelHpa" || model === "open-meteo";
  const isUnplacedAirport = kind === "altimeterHpa" && !sensorHeight && series.station === undefined;
  const journey = {
    distanceKm: km ?? (isUnplacedAirport ? UNPLACED_AIRPORT.distanceKm : 0),
    carriedM: isUnplacedAirport ? Math.min(antenna.altitudeM, UNPLACED_AIRPORT.belowM) : rise,
    fromSeaM: isFromSea ? antenna.altitudeM - rise : 0,
  };
  const isHeightMissed = kind === "pressureHpa" && !sensorHeight;
  const statedHpa = series.pressureSigmaHpa ?? (isHeightMissed ? UNKNOWN_HEIGHT_SIGMA_HPA : undefined);
  return {
    source,
    name: site ?? file,
    sigmaHpa: outsideSigmaHpa(source, journey, statedHpa),
    ...(km !== undefined && { distanceKm: km }),
    ...(isFromSea && { fromSeaM: journey.fromSeaM }),
  };
}

function sourcesOfSite(files: WeatherSeries[], antenna: Antenna, base: Ingredients): OutsideSource[] {
  const [first] = files;
  const isOutside = (kind: Kind): boolean => kind !== "pressureHpa" || !isOwnSensor(first, antenna);
  const kinds = (Object.keys(KINDS) as Kind[]).filter(
    (kind) => isOutside(kind) && files.some((file) => file[kind]?.some(Number.isFinite)),
  );
  if (kinds.length === 0) return [];
  const sample = soundSampler(files, base.timeMs);
  const rise = riseM(first, antenna);
  const altitudeM = antenna.altitudeM - rise;
  const sensorK = sample("temperatureK", screenTemperature);
  const shared = {
    group: first.model ? "reanalysis" : "nearby",
    temperatureK: sensorK.map((kelvin) => kelvin - LAPSE_RATE_K_PER_M * rise),
    humidityPercent: sample("humidityPercent", screenHumidity),
    ...(first.model && files.some((file) => file.meanTemperatureK) && { meanTemperatureK: sample("meanTemperatureK") }),
  } as const;
  return kinds.map((kind) => {
    const screen = kind === "pressureHpa" && !first.model ? screenPressure : screenReported;
    const atAntennaHpa = sample(kind, screen).map((hpa, row) => {
      const kelvin = sensorK[row] || (base.modelTemperatureK?.[row] ?? NaN) + LAPSE_RATE_K_PER_M * rise;
      if (kind === "altimeterHpa") hpa = pressureFromAltimeterHpa(hpa, altitudeM);
      if (kind === "seaLevelHpa") hpa = pressureFromSeaLevelHpa(hpa, kelvin, altitudeM);
      return rise === 0 ? hpa : carryPressureHpa(hpa, kelvin, shared.humidityPercent[row], rise);
    });
    const pressureHpa = withoutImplausible(atAntennaHpa, base);
    const implausibleEpochs = atAntennaHpa.filter((hpa, row) => hpa > 0 && Number.isNaN(pressureHpa[row])).length;
    const origin = { ...originOf(first, kind, antenna), ...(implausibleEpochs > 0 && { implausibleEpochs }) };
    return { ...shared, origin, pressureHpa };
  });
}

/** The most certain first. `base` gives the epochs, and the climate that a source is checked against. */
export function outsideSources(all: WeatherSeries[], antenna: Antenna, base: Ingredients): OutsideSource[] {
  const isOutside = (series: WeatherSeries): boolean =>
    !series.isApriori && (!isOwnSensor(series, antenna) || Boolean(series.altimeterHpa ?? series.seaLevelHpa));
  return bySite(all.filter(isOutside))
    .flatMap((files) => sourcesOfSite(files, antenna, base))
    .filter(({ origin, pressureHpa }) => origin.implausibleEpochs ?? pressureHpa.some(Number.isFinite))
    .sort((a, b) => a.origin.sigmaHpa - b.origin.sigmaHpa);
}
