import { mergeDelays, OWN_PRODUCER } from "../../atmosphere/assemble/merge-delays.js";
import type { Ingredients } from "../../atmosphere/ingredients.js";
import { convertToPw } from "../../atmosphere/precipitable-water.js";
import { soundingsAtAntenna, type AntennaSounding } from "../../stats/sounding-at-antenna.js";
import { weatherChanges } from "../../atmosphere/weather-changes.js";
import { describeProblem } from "../../formats/problem.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { seaLevelHeightM } from "../../geodesy/geoid.js";
import { qualityFlags } from "../../quality/limits.js";
import { periodMs, qualityLimits } from "../settings/settings.js";
import type { SolutionRecord } from "../solve/day-records.js";
import type { PlannedStationDay } from "../solve/plan.js";
import type { Study } from "../study.js";
import { changesOf, headerChanges } from "./changes.js";
import { type LinkInputs, linkedParts, statedPosition } from "./links.js";
import { type DayInputs, joinedSolutions, loadQuality } from "./load-days.js";
import { loadDelays, loadIngredients } from "./load-ingredients.js";
import { loadRain } from "./load-rain.js";
import { loadSeries } from "./load-series.js";
import { loadReferences, loadWeather } from "./load-weather.js";
import type { SeriesChange, StationDayResult, StationResults } from "./results.js";
import { within } from "./within.js";

/** A day's solution with its quality check. */
export async function checkedDay(
  study: DayInputs,
  stationDay: PlannedStationDay & Pick<SolutionRecord, "result" | "problems">,
): Promise<StationDayResult> {
  const { result, problems } = stationDay;
  const { report: quality } = await loadQuality(study, stationDay);
  const notices = problems.map(describeProblem);
  return {
    mjd: result.mjd,
    result:
      result.status === "solved"
        ? { ...result, report: { ...result.report, notices: [...notices, ...result.report.notices] } }
        : result,
    quality,
    qualityFlags: quality ? qualityFlags(quality, qualityLimits(study.settings)) : [],
  };
}

async function loadDays(study: DayInputs, station: string): Promise<StationDayResult[]> {
  const days: StationDayResult[] = [];
  for await (const stationDay of joinedSolutions(study, station)) days.push(await checkedDay(study, stationDay));
  return days;
}

async function loadSoundings(study: LinkInputs, station: string, position?: Geodetic): Promise<AntennaSounding[]> {
  const { fromMs, toMs } = periodMs(study.settings.dates);
  const all = (await loadSeries(study, linkedParts(study, station, "soundings"))).flat();
  const ascents = all
    .filter(({ timeMs }) => timeMs >= fromMs && timeMs <= toMs)
    .sort((a, b) => a.timeMs - b.timeMs)
    .filter(({ timeMs }, index, sorted) => timeMs !== sorted[index - 1]?.timeMs);
  if (ascents.length === 0) return [];
  const antenna = position && { ...position, altitudeM: position.heightM - (await seaLevelHeightM(position)) };
  return soundingsAtAntenna(ascents, antenna);
}

function producerChanges({ timeMs, producer, producers }: Ingredients): SeriesChange[] {
  const changes: SeriesChange[] = [];
  for (let row = 1; row < timeMs.length; row++) {
    if (producer[row] === producer[row - 1]) continue;
    changes.push({
      timeMs: timeMs[row],
      kind: "producer",
      from: producers[producer[row - 1]],
      to: producers[producer[row]],
    });
  }
  return changes;
}

function sourceChanges({ settings }: Pick<Study, "settings">, ingredients: Ingredients): SeriesChange[] {
  if ((ingredients.weatherOrigins?.length ?? 0) < 2) return [];
  return weatherChanges(convertToPw(ingredients, settings.weather)).map((change) => ({ ...change, kind: "weather" }));
}

/** All that a study knows of one station. Nothing of it is kept, so a caller that goes station by station stays small. */
export async function loadStation(study: DayInputs & LinkInputs, station: string): Promise<StationResults> {
  const days = await loadDays(study, station);
  const delays = await loadDelays(study, station);
  const weather = await loadWeather(study, station, delays);
  const ingredients = await loadIngredients(study, station, delays, weather);
  const solved = days.map(({ result }) => result).filter((result) => result.status === "solved");
  const published = mergeDelays(delays.filter(({ producer }) => producer !== OWN_PRODUCER));
  const position = ingredients?.position ?? statedPosition(study, station);
  return {
    station,
    name: study.settings.overrides?.[station]?.name,
    position,
    ingredients,
    published: published.flatMap((series) => within(series, periodMs(study.settings.dates)) ?? []),
    soundings: await loadSoundings(study, station, position),
    references: await loadReferences(study, station, weather),
    rain: await loadRain(study, station),
    days,
    changes: [
      ...changesOf(solved),
      ...(ingredients
        ? [...producerChanges(ingredients), ...headerChanges(delays, ingredients), ...sourceChanges(study, ingredients)]
        : []),
    ].sort((a, b) => a.timeMs - b.timeMs),
  };
}
