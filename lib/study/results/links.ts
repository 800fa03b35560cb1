// Which series belong to which station: as study.yaml says, else by the station that a file names, else by distance,
// else to the only station there is.
import { basename } from "node:path";
import { group } from "d3-array";
import { stationCode } from "../../formats/stations/stations.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { cartesianFromGeodetic, type Geodetic, geodeticFromCartesian } from "../../geodesy/ellipsoid.js";
import { norm, subtract } from "../../geodesy/vector.js";
import { inputsOfKind, type SeriesPart } from "../inventory/inventory.js";
import { matchesPattern } from "../inventory/patterns.js";
import { stationFilesOf } from "../inventory/station-files.js";
import { isSelected, periodMs } from "../settings/settings.js";
import { plannedDaysOf } from "../solve/plan.js";
import { oncePerStudy, type Study } from "../study.js";

export const LINKABLE_KINDS = ["weather", "rain", "soundings"] as const;
export type Linkable = (typeof LINKABLE_KINDS)[number];
type Location = NonNullable<SeriesPart["location"]>;

/** How far off a site may be and still speak for a station. Pressure is the most local: 1 hPa is 0.35 mm of PW. */
export const LINK_RADIUS_KM: Record<Linkable, number> = { weather: 20, rain: 50, soundings: 100 };
/** Files that place a sensor this close together are of one site. */
const SAME_SITE_KM = 0.5;

export function distanceKm(a: Location, b: Location): number {
  const [aM, bM] = [a, b].map((place) => cartesianFromGeodetic({ ...place, heightM: 0 }));
  return norm(subtract(aM, bM)) / 1000;
}

/** A table of delays that names no station is of the one that the settings know, else it is named after its file. */
function stationOfDelays({ station, path }: SeriesPart, { settings }: Study): string {
  const known = new Set(settings.stations ?? Object.keys(settings.overrides ?? {}));
  return station ?? (known.size === 1 ? [...known][0] : stationCode(basename(path).replace(/\..*|[^\p{L}\d]/gu, "")));
}

const delaysByStation = oncePerStudy((study) => {
  const { fromMs, toMs } = periodMs(study.settings.dates);
  const parts = study.inventory.series.filter(
    (part) => part.kind === "delays" && part.toMs >= fromMs && part.fromMs <= toMs,
  );
  return group(parts as SeriesPart<"delays">[], (part) => stationOfDelays(part, study));
});

export function delayPartsOf(study: Study, station: string): SeriesPart<"delays">[] {
  return delaysByStation(study).get(station) ?? [];
}

const observationsByStation = oncePerStudy(({ inventory }) =>
  group(inputsOfKind(inventory, "observations"), ({ station = "" }) => station),
);

const allStations = oncePerStudy((study) =>
  [...new Set([...observationsByStation(study).keys(), ...delaysByStation(study).keys()])].sort(),
);

/** The selected stations that have observations or delays within the study's dates, sorted. */
export function stationsOf(study: Study): string[] {
  const hasData = (station: string): boolean =>
    delayPartsOf(study, station).length + plannedDaysOf(study, station).size > 0;
  return allStations(study).filter((station) => isSelected(study.settings, station) && hasData(station));
}

export function givenPosition({ settings }: Study, station: string): Geodetic | undefined {
  const position = settings.overrides?.[station]?.position;
  return (
    position && {
      latRad: position.latDeg * RAD_PER_DEG,
      lonRad: position.lonDeg * RAD_PER_DEG,
      heightM: position.heightM,
    }
  );
}

/** The position as the settings or the files state it, before anything is solved. */
export function statedPosition(study: Study, station: string): Geodetic | undefined {
  const stated =
    givenPosition(study, station) ?? delayPartsOf(study, station).find(({ position }) => position)?.position;
  if (stated) return stated;
  const positionM =
    observationsByStation(study)
      .get(station)
      ?.find((file) => file.positionM)?.positionM ??
    stationFilesOf(study, station).sinex.flatMap(({ solutions }) => solutions)[0]?.positionM;
  return positionM && geodeticFromCartesian(positionM);
}

function namedInSettings(
  { settings, folder }: Study,
  station: string,
  kind: Linkable,
): ((part: SeriesPart) => boolean) | undefined {
  const link = settings.overrides?.[station]?.[kind];
  const isNamed = (name: string, { site, path }: SeriesPart): boolean =>
    matchesPattern(name, folder, path) || (site?.toUpperCase().includes(name.toUpperCase()) ?? false);
  return link === undefined ? undefined : (part) => [link].flat().some((name) => isNamed(name, part));
}

function nearestSite<Part extends SeriesPart>(parts: Part[], position: Location | undefined, radiusKm: number): Part[] {
  const kmFrom = (place: Location | undefined, { location }: Part): number =>
    place && location ? distanceKm(place, location) : Infinity;
  const [nearest] = parts
    .filter((part) => kmFrom(position, part) <= radiusKm)
    .sort((a, b) => kmFrom(position, a) - kmFrom(position, b));
  if (!nearest) return [];
  return parts.filter((part) =>
    part.site === undefined ? kmFrom(nearest.location, part) <= SAME_SITE_KM : part.site === nearest.site,
  );
}

const partsByKind = oncePerStudy(({ inventory }) => group(inventory.series, ({ kind }) => kind));

export function linkedParts<Kind extends Linkable>(study: Study, station: string, kind: Kind): SeriesPart<Kind>[] {
  const parts = (partsByKind(study).get(kind) ?? []) as SeriesPart<Kind>[];
  const isNamed = namedInSettings(study, station, kind);
  const own = parts.filter((part) => part.station === station);
  if (isNamed) return [...new Set([...parts.filter(isNamed), ...own])];
  const free = parts.filter((part) => part.station === undefined);
  if (free.length === 0) return own;
  const near = nearestSite(free, statedPosition(study, station), LINK_RADIUS_KM[kind]);
  const placeless = free.filter(({ location }) => !location);
  const isUnambiguous = stationsOf(study).length === 1 && new Set(placeless.map(({ site }) => site)).size === 1;
  return [...own, ...(near.length === 0 && isUnambiguous ? placeless : near)];
}
