// The order of a station's sources of pressure, and the offset of each from those before it.
import { PRESSURE_FAULTS } from "../flags.js";
import { pressureFromDelayHpa } from "../hydrostatic.js";
import type { Column, Ingredients, WeatherOrigin } from "../ingredients.js";
import { pressureSigmasHpa } from "../uncertainty.js";
import { MET_SOURCES, type MetSource } from "../weather-model.js";
import type { OutsideSource } from "./outside-weather.js";
import { type Preferred, pressureOffset } from "./pressure-offset.js";

/** A row names its origin in one byte, and the station's sensor comes first. */
const MOST_OUTSIDE_SOURCES = 254;

type Source = Pick<OutsideSource, "origin"> & { pressureHpa: Column };

/** The sensor, which comes before any outside weather, and the file's delay and the models, which come after it. */
function standingSources(from: Ingredients): { before: Source[]; after: Source[] } {
  const { position, flags, modelSource } = from;
  const sigmasHpa = pressureSigmasHpa(position);
  const listed = (source: MetSource, pressureHpa?: Column): Source[] =>
    pressureHpa ? [{ origin: { source, sigmaHpa: sigmasHpa[MET_SOURCES.indexOf(source)] }, pressureHpa }] : [];
  const sound = (hpa: number, row: number): number => (flags[row] & PRESSURE_FAULTS ? NaN : hpa);
  const hpaPerMm = position ? pressureFromDelayHpa(1, position) : NaN;
  const models = MET_SOURCES.flatMap((source, place) => {
    if (place === 0 || !modelSource.includes(place)) return [];
    if (modelSource.every((one) => one === place)) return listed(source, from.modelPressureHpa);
    return listed(
      source,
      from.modelPressureHpa?.map((hpa, row) => (modelSource[row] === place ? hpa : NaN)),
    );
  });
  return {
    before: listed("measured", from.pressureHpa?.map(sound)),
    after: [
      ...listed(
        "file",
        from.fileZhdMm?.map((mm, row) => sound(mm * hpaPerMm, row)),
      ),
      ...models.reverse(),
    ],
  };
}

function withOffsets(sources: Source[], timeMs: Float64Array): WeatherOrigin[] {
  const rows = timeMs.length;
  const preferred: Preferred = { timeMs, pressureHpa: new Float64Array(rows).fill(NaN), source: new Uint8Array(rows) };
  return sources.map(({ origin, pressureHpa }) => {
    const offset = pressureOffset(pressureHpa, preferred);
    const [removedHpa, place] = [offset?.isRemoved ? offset.meanHpa : 0, MET_SOURCES.indexOf(origin.source)];
    for (let row = 0; row < rows; row++) {
      if (preferred.source[row] || Number.isNaN(pressureHpa[row])) continue;
      preferred.pressureHpa[row] = pressureHpa[row] - removedHpa;
      preferred.source[row] = place;
    }
    return offset ? { ...origin, offset } : origin;
  });
}

/** Fills the rows that no better source of the group has filled. */
function addToGroup(to: Ingredients, source: OutsideSource, place: number): void {
  const { group, meanTemperatureK } = source;
  const blank = (): Float64Array => new Float64Array(to.timeMs.length).fill(NaN);
  const pressureHpa = (to[`${group}PressureHpa`] ??= blank());
  const temperatureK = (to[`${group}TemperatureK`] ??= blank());
  const humidityPercent = (to[`${group}HumidityPercent`] ??= blank());
  const origin = (to[`${group}Origin`] ??= new Uint8Array(to.timeMs.length));
  for (let row = 0; row < origin.length; row++) {
    if (!Number.isNaN(pressureHpa[row]) || Number.isNaN(source.pressureHpa[row])) continue;
    pressureHpa[row] = source.pressureHpa[row];
    temperatureK[row] = source.temperatureK[row];
    humidityPercent[row] = source.humidityPercent[row];
    origin[row] = place;
    if (meanTemperatureK?.[row]) (to.modelMeanTemperatureK ??= blank())[row] = meanTemperatureK[row];
  }
}

/** Adds the outside weather's columns, and the list of all origins. */
export function addWeatherOrigins(to: Ingredients, allOutside: OutsideSource[]): void {
  const outside = allOutside.slice(0, MOST_OUTSIDE_SOURCES);
  const { before, after } = standingSources(to);
  outside.forEach((source, rank) => addToGroup(to, source, before.length + rank));
  to.weatherOrigins = withOffsets([...before, ...outside, ...after], to.timeMs);
}
