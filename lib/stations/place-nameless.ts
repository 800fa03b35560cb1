// Sightings that name no station go by their coordinates, else by a whole word of their file's name.
import { shortName } from "../formats/stations/names.js";
import { MS_PER_MINUTE } from "../time/calendar.js";
import { labelHas, type Labels, wordsOfFile } from "./file-label.js";
import { areFarApart, areWithinScatter, betterPlace, nearestFirst } from "./place.js";
import {
  areConcurrent,
  byContent,
  firstSighting,
  type JoinReason,
  type NamedStations,
  type Sighting,
  type Site,
  sitesAreConcurrent,
} from "./station.js";

const LONGEST_PAUSE_MS = 5 * MS_PER_MINUTE;

/** Its own files' word goes before that of the settings, which are there to correct them. */
const isPlacedByFiles = ({ members }: Site): boolean => [...members.keys()].some(({ place }) => place);

function canBeAt(site: Site, { place }: Pick<Site, "place">): boolean {
  return !place || !site.place || !isPlacedByFiles(site) || !areFarApart(site.place, place);
}

/** Whether the sighting's own source puts the site somewhere else at the same time. */
function isContradicted({ members }: Site, sighting: Sighting): boolean {
  const { place } = sighting;
  return [...members.keys()].some(
    (other) => place && other.place && areConcurrent(other, sighting) && !areWithinScatter(other.place, place),
  );
}

/** As a logger's hourly files do. No antenna is carried elsewhere in so short a time. */
function carriesOn({ startMs = NaN }: Sighting, { endMs = NaN }: Sighting): boolean {
  return Math.abs(startMs - endMs) <= LONGEST_PAUSE_MS;
}

function find(sites: Site[], sighting: Sighting, labels: Labels): [Site, JoinReason] | undefined {
  const { place, path } = sighting;
  const isHere = (site: Site): boolean => Boolean(place && site.place && areWithinScatter(site.place, place));
  const words = wordsOfFile(path).map(shortName);
  const label = labels.get(path) as string;
  const isInFileName = ({ name }: Site): boolean =>
    name !== undefined && (words.includes(name) || labelHas(label, name));
  const possible = sites.filter((site) => (isHere(site) || isInFileName(site)) && !isContradicted(site, sighting));
  const [here] = place ? nearestFirst(possible.filter(isHere), place) : [];
  if (here) return [here, "place"];

  const named = possible.filter((site) => canBeAt(site, sighting));
  if (named.length === 1) return [named[0], "file name"];
  const continued = sites.find(
    (site) =>
      site.name === undefined &&
      canBeAt(site, sighting) &&
      [...site.members.keys()].some((other) => labels.get(other.path) === label) &&
      (![...site.members.keys()].some((other) => areConcurrent(other, sighting)) ||
        [...site.members.keys()].some((other) => carriesOn(sighting, other))),
  );
  return continued && [continued, "file name"];
}

/** What is left over is of the one station that the settings know, as far as it can be one place. */
function giveToSoleStation(sites: Site[], sole: Site): Site[] {
  // Where a file's name tells the station, one whose name does not is of another.
  if ([...sole.members.values()].includes("file name")) return sites;
  const nameless = sites.filter(({ name }) => name === undefined);
  const taken = new Set<Site>();
  for (const site of new Set([...(sole.place ? nearestFirst(nameless, sole.place) : []), ...nameless])) {
    const isAnotherPlace =
      site.place && sole.place && isPlacedByFiles(sole) && !areWithinScatter(site.place, sole.place);
    if (!canBeAt(sole, site) || (taken.size > 0 && isAnotherPlace) || sitesAreConcurrent(sole, site)) continue;
    sole.place = isPlacedByFiles(sole) ? betterPlace(sole.place, site.place) : (site.place ?? sole.place);
    for (const sighting of site.members.keys()) sole.members.set(sighting, "settings");
    taken.add(site);
  }
  return sites.filter((site) => !taken.has(site));
}

/** The named sites with what has joined them, and new sites for the rest. */
export function placeNameless(namedSites: Site[], sightings: Sighting[], named: NamedStations, labels: Labels): Site[] {
  if (sightings.length === 0) return namedSites;
  const sites = [...namedSites];
  for (const [name, place] of named) {
    const own = sites.filter((site) => site.name === shortName(name));
    if (own.length === 0) sites.push({ name: shortName(name), place, members: new Map() });
    else if (own.length === 1) own[0].place ??= place;
  }
  for (const sighting of sightings.toSorted((a, b) => Number(!a.place) - Number(!b.place) || byContent(a, b))) {
    const [site, reason]: [Site, JoinReason] = find(sites, sighting, labels) ?? [{ members: new Map() }, "file name"];
    if (!sites.includes(site)) sites.push(site);
    site.place = isPlacedByFiles(site) ? betterPlace(site.place, sighting.place) : (sighting.place ?? site.place);
    site.members.set(sighting, reason);
  }
  const sole = named.size === 1 ? sites.filter(({ name }) => name === shortName([...named.keys()][0])) : [];
  return (sole.length === 1 ? giveToSoleStation(sites, sole[0]) : sites)
    .filter(({ members }) => members.size > 0)
    .sort((a, b) => byContent(firstSighting(a), firstSighting(b)));
}
