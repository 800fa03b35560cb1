// A station's series: its delays, and the weather, rain and soundings that speak for it.
import { group } from "d3-array";
import type { Place } from "../../formats/reanalysis/cells.js";
import { type Geodetic, geodeticFromCartesian } from "../../geodesy/ellipsoid.js";
import { sitesNear } from "../../stations/link-sensors.js";
import { MS_PER_DAY, unixMsFromMjd } from "../../time/calendar.js";
import { inputsOfKind, type SeriesPart } from "../inventory/inventory.js";
import { matchesPattern } from "../inventory/patterns.js";
import { reanalysesAt, type ReanalysisSet, reanalysisSets } from "../inventory/reanalysis-sets.js";
import { stationFilesOf } from "../inventory/station-files.js";
import { isSelected, isWithinDates, periodMs } from "../settings/settings.js";
import { positionIn } from "../settings/station-names.js";
import { type Catalogue, oncePerInventory, type Study, type StudyInputs } from "../study.js";

export { distanceKm } from "../../geodesy/ellipsoid.js";

export const LINKABLE_KINDS = ["weather", "rain", "soundings", "references"] as const;
export type Linkable = (typeof LINKABLE_KINDS)[number];
export type LinkInputs = StudyInputs & Pick<Study, "folder">;

/** How far off a site may be and still speak for a station. Pressure changes by about 0.6 hPa in 50 km, or 0.2 mm of PW. */
export const LINK_RADIUS_KM: Record<Linkable, number> = { weather: 50, rain: 50, soundings: 100, references: 50 };

const delaysByStation = oncePerInventory(({ inventory, settings }: Catalogue) => {
  const { fromMs, toMs } = periodMs(settings.dates);
  const parts = inventory.series.filter((part) => part.kind === "delays" && part.toMs >= fromMs && part.fromMs <= toMs);
  return group(parts as SeriesPart<"delays">[], ({ owner }) => owner);
});

export function delayPartsOf(catalogue: Catalogue, station: string): SeriesPart<"delays">[] {
  return delaysByStation(catalogue).get(station) ?? [];
}

const observedDays = oncePerInventory(({ inventory, settings }: Catalogue) => {
  const days = inputsOfKind(inventory, "observations").flatMap(({ station, fromMjd, toMjd }) =>
    Array.from({ length: toMjd - fromMjd + 1 }, (_, day) => ({ station, mjd: fromMjd + day })),
  );
  return group(
    days.filter(({ mjd }) => isWithinDates(settings, mjd)),
    ({ station }) => station,
  );
});

/** The selected stations that have observations or delays within the study's dates, sorted. */
export function stationsOf(catalogue: Catalogue): string[] {
  const hasData = (id: string): boolean => delaysByStation(catalogue).has(id) || observedDays(catalogue).has(id);
  return catalogue.inventory.stations
    .map(({ id }) => id)
    .filter((id) => isSelected(catalogue.settings, id) && hasData(id));
}

const partsByKind = oncePerInventory(({ inventory }: Catalogue) => group(inventory.series, ({ kind }) => kind));

export function givenPosition({ settings }: Pick<Study, "settings">, station: string): Geodetic | undefined {
  return positionIn(settings.overrides?.[station]);
}

/** The position as the settings, the station's own files, a list of sites or a SINEX file give it. */
export function statedPosition(inputs: StudyInputs, station: string): Geodetic | undefined {
  const stated =
    givenPosition(inputs, station) ??
    inputs.inventory.stations.find(({ id }) => id === station)?.place ??
    partsByKind(inputs)
      .get("sites")
      ?.find(({ owner }) => owner === station)?.position;
  if (stated) return { latRad: stated.latRad, lonRad: stated.lonRad, heightM: stated.heightM };
  const positionM = stationFilesOf(inputs, station).sinex.flatMap(({ solutions }) => solutions)[0]?.positionM;
  return positionM && geodeticFromCartesian(positionM);
}

function overlapsData(
  catalogue: Catalogue,
  station: string,
  { fromMs, toMs }: Pick<SeriesPart, "fromMs" | "toMs">,
): boolean {
  return (
    delayPartsOf(catalogue, station).some((part) => part.toMs >= fromMs && part.fromMs <= toMs) ||
    (observedDays(catalogue).get(station) ?? []).some(
      ({ mjd }) => unixMsFromMjd(mjd + 1) > fromMs && unixMsFromMjd(mjd) <= toMs,
    )
  );
}

/** How many of the station's days these series span. */
export function daysShared(catalogue: Catalogue, station: string, parts: SeriesPart[]): number {
  const mjds = new Set([
    ...delayPartsOf(catalogue, station).flatMap(({ mjds }) => mjds),
    ...(observedDays(catalogue).get(station) ?? []).map(({ mjd }) => mjd),
  ]);
  return [...mjds].filter((mjd) =>
    parts.some(({ fromMs, toMs }) => unixMsFromMjd(mjd + 1) > fromMs && unixMsFromMjd(mjd) <= toMs),
  ).length;
}

export const reanalysisSetsOf = oncePerInventory(({ inventory }: Catalogue) => reanalysisSets(inventory));

/** The reanalyses that have the station's place, and some of its times or those next to them. */
export function linkedReanalyses(
  inputs: StudyInputs,
  station: string,
  place: Place | undefined = statedPosition(inputs, station),
): ReanalysisSet[] {
  const hasTimes = ({ parts: [{ fromMs, toMs }] }: ReanalysisSet): boolean =>
    overlapsData(inputs, station, { fromMs: fromMs - MS_PER_DAY / 4, toMs: toMs + MS_PER_DAY / 4 });
  return place ? reanalysesAt(reanalysisSetsOf(inputs).filter(hasTimes), place) : [];
}

/**
 * The station's own series, and those that its overrides name. Without an override, also those that are no station's:
 * for weather and references every site within reach, the nearest first, since each adds to the one before; for rain and
 * soundings, which are not to be mixed, the nearest that has the station's times. Series that give no place go to a
 * study's only station.
 */
export function linkedParts<Kind extends Linkable>(
  inputs: LinkInputs,
  station: string,
  kind: Kind,
): SeriesPart<Kind>[] {
  const parts = (partsByKind(inputs).get(kind) ?? []) as SeriesPart<Kind>[];
  const own = parts.filter(({ owner }) => owner === station);
  const link = inputs.settings.overrides?.[station]?.[kind];
  if (link !== undefined) {
    const isNamed = (name: string, { site, path }: SeriesPart): boolean =>
      matchesPattern(name, inputs.folder, path) || (site?.toUpperCase().includes(name.toUpperCase()) ?? false);
    return [...new Set([...parts.filter((part) => [link].flat().some((name) => isNamed(name, part))), ...own])];
  }

  const free = parts.filter(({ owner }) => owner === undefined);
  if (free.length === 0) return own;
  const near = sitesNear(free, statedPosition(inputs, station), LINK_RADIUS_KM[kind]);
  const placeless = free.filter(({ location, name }) => !location && name === undefined);
  const isUnambiguous = new Set(placeless.map(({ site }) => site)).size === 1 && stationsOf(inputs).length === 1;
  const sites = [...near, ...(isUnambiguous ? [placeless] : [])];
  if (kind === "weather" || kind === "references") return [...new Set([...own, ...sites.flat()])];
  return [
    ...own,
    ...(sites.find((site) => site.some((part) => overlapsData(inputs, station, part))) ?? sites[0] ?? []),
  ];
}
