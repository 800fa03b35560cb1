// Which weather, rain and soundings speak for a station.
import { group } from "d3-array";
import { isLongName, plainName } from "../formats/stations/names.js";
import { distanceKm } from "../geodesy/ellipsoid.js";
import { byPrecedence } from "../time/precedence.js";
import { folderOfFile, wordsOfFile, wordsOfFolder } from "./file-label.js";
import { nameFinder } from "./find-by-name.js";
import { type Location, nearestFirst } from "./place.js";
import { firstSighting, type Station } from "./station.js";

/** A sensor that bears a station's name and stands further off than this is a namesake's. */
const NAMESAKE_KM = 100;
/** Files that place a sensor this close together are of one site. */
const SAME_SITE_KM = 0.5;

/** What one file's series says about its instrument. */
export interface Sensor {
  path: string;
  station?: string;
  statedName?: string;
  /** Whether the user said whose it is, which no distance overrules. */
  isAssigned?: boolean;
  /** The name or number of a launch site or an airport. */
  site?: string;
  location?: Location;
}

const hasFileBelow = ({ members }: Station, folder: string): boolean =>
  [...members.keys()].some(({ path }) => folderOfFile(path).startsWith(folder));

function chooseNamesake(stations: Station[], { location, path, station }: Sensor): Station | undefined {
  if (stations.length < 2) return stations[0];
  if (location) return nearestFirst(stations, location)[0];
  const signs = [
    ({ fileCodes }: Station) => station !== undefined && fileCodes.includes(station),
    (one: Station) => hasFileBelow(one, folderOfFile(path)),
  ];
  return signs.map((sign) => stations.filter(sign)).find((alike) => alike.length === 1)?.[0];
}

/** The words by which a file's name can point at each station: its id, or what sets its own files' names apart. */
function telltaleWords(stations: Station[]): Map<Station, string[]> {
  const isNameless = ({ names }: Station): boolean => names.length === 0;
  const labels = new Map(
    stations.filter(isNameless).map((one) => [one, wordsOfFile(firstSighting(one).path).map(plainName)]),
  );
  const isCommon = (word: string): boolean =>
    labels.size > 1 && [...labels.values()].every((words) => words.includes(word));
  return new Map(
    stations.map((one) => [one, labels.get(one)?.filter((word) => !isCommon(word)) ?? plainName(one.id).split("_")]),
  );
}

/** Returns a function that gives the station whose own sensor this is, if it names one and can stand there. */
export function ownerFinder(stations: Station[]): (sensor: Sensor) => Station | undefined {
  const find = nameFinder(stations);
  const byId = new Map(stations.map((station) => [station.id, station]));
  const telltales = [...telltaleWords(stations)];
  const toldBy = (words: string[]): Station[] => {
    const plain = words.map(plainName);
    return telltales
      .filter(([{ id }, own]) => words.includes(id) || (own.length > 0 && own.every((word) => plain.includes(word))))
      .map(([station]) => station);
  };
  const byPath = ({ path }: Sensor): Station | undefined => {
    // A study's only station takes such a file anyway.
    if (stations.length < 2) return undefined;
    const beside = stations.filter((station) => hasFileBelow(station, folderOfFile(path)));
    const told = [toldBy(wordsOfFile(path)), beside, toldBy(wordsOfFolder(path))].find(({ length }) => length > 0);
    return told?.length === 1 ? told[0] : undefined;
  };
  return (sensor) => {
    const { station, statedName, location, isAssigned } = sensor;
    if (station === undefined && !location && sensor.site === undefined) return byPath(sensor);
    const names =
      statedName && isLongName(statedName) && statedName.startsWith(station ?? "")
        ? [statedName]
        : [station, statedName];
    const isNear = ({ place }: Station): boolean => !place || !location || distanceKm(place, location) <= NAMESAKE_KM;
    for (const name of names) {
      const named = name === undefined ? [] : find(name);
      if (isAssigned && named.length === 1) return named[0];
      const namesakes = named.flatMap((one) => one.namesakes.flatMap((id) => byId.get(id) ?? []));
      const bearers = namesakes.filter((other) => name !== undefined && other.names.includes(name));
      const possible = [...new Set([...named, ...bearers])].filter(isNear);
      if (possible.length > 0) return chooseNamesake(possible, sensor);
    }
    return undefined;
  };
}

/** The sensors within reach of a place, site by site, the nearest first. */
export function sitesNear<Part extends Sensor>(
  sensors: Part[],
  place: Location | undefined,
  radiusKm: number,
): Part[][] {
  const kmOf = ({ location }: Part): number => (place && location ? distanceKm(place, location) : Infinity);
  const bySite = group(sensors, ({ site }) => site);
  const sites: Part[][] = [];
  const inReach = sensors.filter((sensor) => kmOf(sensor) <= radiusKm);
  for (const sensor of byPrecedence(inReach, (one) => ({ distanceKm: kmOf(one) }))) {
    const { site, location } = sensor;
    const isSame = ([first]: Part[]): boolean =>
      first.site === site &&
      (site !== undefined || distanceKm(first.location as Location, location as Location) <= SAME_SITE_KM);
    const same = sites.find(isSame);
    // A named site's files that give no place go with those that do.
    if (!same) sites.push(site === undefined ? [sensor] : (bySite.get(site) ?? []));
    else if (site === undefined) same.push(sensor);
  }
  return sites;
}
