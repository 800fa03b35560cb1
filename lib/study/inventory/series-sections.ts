import { group } from "d3-array";
import type {
  DelaySeries,
  RainSeries,
  ReferencePwSeries,
  SoundingSummary,
  WeatherSeries,
} from "../../atmosphere/series.js";
import { mjdFromUnixMs, MS_PER_DAY } from "../../time/calendar.js";
import type { SeriesBundle } from "./formats.js";
import type { ListedSite } from "../../formats/tables/station-list.js";
import type { SeriesPart } from "./inventory.js";

/** One station's series out of a file, and what the inventory says of it. */
export interface Section {
  part: Omit<SeriesPart, "path" | "record" | "section">;
  content: unknown;
}

function spanOf(timeMs: Float64Array): Pick<SeriesPart, "fromMs" | "toMs" | "mjds"> {
  const [fromMs, toMs] = [timeMs[0], timeMs[timeMs.length - 1]];
  const withinDays = toMs > fromMs && toMs % MS_PER_DAY === 0 ? timeMs.subarray(0, -1) : timeMs;
  return { fromMs, toMs, mjds: [...new Set(withinDays.map((time) => Math.floor(mjdFromUnixMs(time))))] };
}

function delaySection(content: DelaySeries): Section {
  const { station, statedName, producer, latency, issuedMs, position, timeMs } = content;
  return {
    part: {
      kind: "delays",
      station,
      name: station,
      statedName,
      producer,
      latency,
      issuedMs,
      position,
      ...spanOf(timeMs),
    },
    content,
  };
}

function surfaceSection(
  kind: "weather" | "rain" | "references",
  content: WeatherSeries | RainSeries | ReferencePwSeries,
): Section {
  const { station, statedName, site, model, location, timeMs } = content as WeatherSeries;
  return { part: { kind, station, name: station, statedName, site, model, location, ...spanOf(timeMs) }, content };
}

function soundingSection([site, content]: [string, SoundingSummary[]]): Section {
  const timeMs = Float64Array.from(content, (sounding) => sounding.timeMs).sort();
  const location = content.find((sounding) => sounding.location)?.location;
  return { part: { kind: "soundings", site, location, ...spanOf(timeMs) }, content };
}

function siteSection(content: ListedSite): Section {
  const { station, statedName, position } = content;
  return {
    part: { kind: "sites", station, name: station, statedName, position, fromMs: -Infinity, toMs: Infinity, mjds: [] },
    content,
  };
}

/** Series without a row are left out. */
export function sectionsOf({
  delays = [],
  weather = [],
  rain = [],
  soundings = [],
  sites = [],
  references = [],
  reanalyses = [],
}: SeriesBundle): Section[] {
  return [
    ...delays.map(delaySection),
    ...sites.map(siteSection),
    ...weather.map((series) => surfaceSection("weather", series)),
    ...rain.map((series) => surfaceSection("rain", series)),
    ...references.map((series) => surfaceSection("references", series)),
    ...reanalyses.map(({ extent, timeMs }): Section => ({
      part: { kind: "reanalysis", extent, ...spanOf(timeMs) },
      content: extent,
    })),
    ...Array.from(
      group(soundings, ({ site }) => site),
      soundingSection,
    ),
  ].filter(({ part }) => part.fromMs !== undefined);
}
