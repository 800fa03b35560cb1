import { buildIngredients } from "../../atmosphere/assemble/build-ingredients.js";
import type { Ingredients } from "../../atmosphere/ingredients.js";
import type { DelaySeries } from "../../atmosphere/series.js";
import { delaySeries } from "../../estimate/delays.js";
import { distanceKm, type Geodetic } from "../../geodesy/ellipsoid.js";
import { DEFAULT_INTERVAL_S, entriesFor, periodMs } from "../settings/settings.js";
import type { Study } from "../study.js";
import { warnOfDisagreements, warnOfMisfits } from "./disagreements.js";
import { delayPartsOf, type LinkInputs } from "./links.js";
import { type DayInputs, joinedSolutions } from "./load-days.js";
import { loadEndToEnd } from "./load-end-to-end.js";
import { loadWeather, type StationWeather } from "./load-weather.js";
import { weatherGridsOf } from "./weather-grids.js";
import { warnOfWeather } from "./weather-notices.js";
import { within } from "./within.js";

/** Ten metres of height are about 1 hPa of modelled pressure. */
const SAME_PLACE = { heightM: 10, distanceKm: 10 };

/** Ours, a series for each solved day, then those of the files. */
export async function loadDelays(study: DayInputs & LinkInputs, station: string): Promise<DelaySeries[]> {
  const solved: DelaySeries[] = [];
  for await (const { result } of joinedSolutions(study, station)) {
    if (result.status === "solved") solved.push(delaySeries(result, study.settings.intervalS ?? DEFAULT_INTERVAL_S));
  }
  return [...solved, ...(await loadEndToEnd(study, delayPartsOf(study, station)))];
}

function warnOfOtherPlace(
  { reporter }: Pick<Study, "reporter">,
  station: string,
  used: Geodetic,
  delays: DelaySeries[],
): void {
  const isElsewhere = (position: Geodetic): boolean =>
    Math.abs(position.heightM - used.heightM) > SAME_PLACE.heightM ||
    distanceKm(position, used) > SAME_PLACE.distanceKm;
  const other = delays.find(({ position }) => position && isElsewhere(position));
  if (!other?.position) return;
  const offset = `${distanceKm(other.position, used).toFixed(1)} km from, and ${(other.position.heightM - used.heightM).toFixed(0)} m above,`;
  reporter.warn({
    file: other.file,
    cause: `It puts ${station} ${offset} the position that is used for its weather and hydrostatic delay.`,
    remedy: "Check the position that you gave, or whether two sites share the name.",
  });
}

/** Undefined when the station has no delay within the study's dates. */
export async function loadIngredients(
  study: LinkInputs,
  station: string,
  delays: DelaySeries[],
  loaded?: StationWeather,
): Promise<Ingredients | undefined> {
  const { settings } = study;
  if (delays.length === 0) return undefined;
  const { position, undulationM, weather } = loaded ?? (await loadWeather(study, station, delays));
  const ingredients = buildIngredients({
    station,
    delays,
    weather,
    position,
    undulationM,
    model: settings.weather?.model,
    grids: weatherGridsOf(study),
    excluded: entriesFor(station, settings.excluded).map((period) => {
      const { fromMs, toMs } = periodMs(period);
      return { startMs: fromMs, endMs: toMs + 1, reason: period.reason };
    }),
    intervalS: settings.intervalS,
  });
  if (ingredients.position) warnOfOtherPlace(study, station, ingredients.position, delays);
  else if (!ingredients.fileZhdMm) {
    study.reporter.warn({
      file: delays[0].file,
      cause: `No file gives the position of ${station}, and without it there is no PW.`,
      remedy: `Give --position ${station}=lat,lon,height (in study.yaml, position under overrides).`,
    });
  }
  if (ingredients.position) warnOfMisfits(station, ingredients.position, delays, weather, study.reporter.warn);
  warnOfDisagreements(station, delays, weather, study.reporter.warn);
  warnOfWeather(ingredients, study.settings.weather?.source, study.reporter.warn);
  return within(ingredients, periodMs(settings.dates));
}
