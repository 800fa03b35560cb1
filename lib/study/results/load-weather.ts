// The weather that speaks for a station, and the other instruments' PW that it is compared with.
import { group } from "d3-array";
import { positionOfDelays } from "../../atmosphere/assemble/merge-delays.js";
import { presentSamples } from "../../atmosphere/assemble/resample.js";
import { gather, stitch } from "../../atmosphere/assemble/stitch.js";
import type { DelaySeries, ReferencePwSeries, WeatherSeries } from "../../atmosphere/series.js";
import { distanceKm, type Geodetic } from "../../geodesy/ellipsoid.js";
import { seaLevelHeightM } from "../../geodesy/geoid.js";
import type { SeriesByKind } from "../inventory/inventory.js";
import { periodMs } from "../settings/settings.js";
import { givenPosition, type LinkInputs, linkedParts, linkedReanalyses, statedPosition } from "./links.js";
import { loadSeries } from "./load-series.js";
import type { StationReference } from "./results.js";
import { within } from "./within.js";

export interface StationWeather {
  /** The antenna. */
  position?: Geodetic;
  /** Sea level's height above the ellipsoid, where any of the weather needs it. */
  undulationM?: number;
  weather: WeatherSeries[];
  /** The reanalyses' own PW. */
  references: ReferencePwSeries[];
}

function loadLinked<Kind extends "weather" | "references">(
  study: LinkInputs,
  station: string,
  kind: Kind,
): Promise<SeriesByKind[Kind][]> {
  const { fromMs, toMs } = periodMs(study.settings.dates);
  return loadSeries(
    study,
    linkedParts(study, station, kind).filter((part) => part.toMs >= fromMs && part.fromMs <= toMs),
  );
}

function countsFromSeaLevel({ sensorHeight, altimeterHpa, seaLevelHpa }: WeatherSeries): boolean {
  return sensorHeight?.above === "sea-level" || altimeterHpa !== undefined || seaLevelHpa !== undefined;
}

export async function loadWeather(study: LinkInputs, station: string, delays: DelaySeries[]): Promise<StationWeather> {
  const position = givenPosition(study, station) ?? positionOfDelays(delays) ?? statedPosition(study, station);
  const sensors = await loadLinked(study, station, "weather");
  if (!position) return { weather: sensors, references: [] };
  const { weather: modelled, references } =
    linkedReanalyses(study, station, position).length > 0
      ? await (await import("./load-reanalysis.js")).loadReanalysis(study, station, position)
      : { weather: [], references: [] };
  const weather = [...sensors, ...modelled];
  const needsGeoid = [...weather, ...delays.flatMap((series) => series.weather ?? [])].some(countsFromSeaLevel);
  return { position, undulationM: needsGeoid ? await seaLevelHeightM(position) : undefined, weather, references };
}

/** Of the files of one instrument and site, the first given wins. */
function joinReference(files: ReferencePwSeries[]): ReferencePwSeries {
  const parts = files.toReversed().map(({ timeMs, pwMm }) => presentSamples(timeMs, pwMm));
  const rows = stitch(parts.map(({ timeMs }) => timeMs));
  return {
    ...files[0],
    timeMs: rows.timeMs,
    pwMm: gather(
      rows,
      parts.map(({ values }) => values),
    ),
  };
}

export async function loadReferences(
  study: LinkInputs,
  station: string,
  { position, references }: StationWeather,
): Promise<StationReference[]> {
  const all = [...references, ...(await loadLinked(study, station, "references"))];
  if (all.length === 0) return [];
  const antennaAltitudeM = position ? position.heightM - (await seaLevelHeightM(position)) : NaN;
  const alike = group(all, ({ instrument, site, altitudeM, topHpa, includesCloudWater, isDailyMean }) =>
    JSON.stringify([instrument, site, altitudeM?.toFixed(), topHpa, includesCloudWater ?? false, isDailyMean]),
  );
  return [...alike.values()].flatMap((files) => {
    const { location, altitudeM = NaN } = files[0];
    const place = {
      distanceKm: position && location ? distanceKm(position, location) : NaN,
      aboveAntennaM: altitudeM - antennaAltitudeM,
    };
    return within({ ...joinReference(files), ...place }, periodMs(study.settings.dates)) ?? [];
  });
}
