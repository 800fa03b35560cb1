// Decides which station each file of observations and each series of delays belongs to.
import { group } from "d3-array";
import { isLongName, plainName } from "../formats/stations/names.js";
import { codeOfFile, labelFiles, type Labels } from "./file-label.js";
import { joinRenamed } from "./join-renamed.js";
import { nearestFirst } from "./place.js";
import { placeNameless } from "./place-nameless.js";
import { splitNamesakes } from "./split-namesakes.js";
import {
  byContent,
  firstSighting,
  type NamedStations,
  type Sighting,
  type Site,
  type Station,
  valuesOf,
} from "./station.js";

const wantedId = (site: Site): string => site.name ?? codeOfFile(firstSighting(site).path);

/** What tells a site from the others that want its id, from the most official on. */
function otherIds(site: Site, labels: Labels): string[] {
  const sole = (values: string[]): string[] => (values.length === 1 ? values : []);
  const fullNames = valuesOf(site, "fullName");
  return site.name === undefined
    ? [labels.get(firstSighting(site).path) as string]
    : [...sole(fullNames.filter(isLongName)), ...sole(valuesOf(site, "fileCode")), ...sole(fullNames)];
}

/** The site that the settings point at has the first claim to a name, then the one with the earliest data. */
function byClaim(rivals: Site[], id: string, named: NamedStations): Site[] {
  const given = named.get(id);
  const earliest = rivals.toSorted((a, b) => byContent(firstSighting(a), firstSighting(b)));
  const ordered = [...new Set([...(given ? nearestFirst(earliest, given) : []), ...earliest])];
  return ordered.sort((a, b) => Number(a.name === undefined) - Number(b.name === undefined));
}

function assignIds(rivalsById: Map<string, Site[]>, named: NamedStations, labels: Labels): Map<Site, string> {
  const ids = new Map<Site, string>();
  const taken = new Set<string>();
  const assign = (site: Site, id: string): void => void (ids.set(site, id), taken.add(id));
  for (const [id, rivals] of rivalsById) {
    const stated = rivals.filter(({ name }) => name !== undefined);
    if (rivals.length === 1 || stated.length === 1) assign(stated[0] ?? rivals[0], id);
  }
  for (const id of [...rivalsById.keys()].sort()) {
    const rivals = byClaim(rivalsById.get(id) ?? [], id, named).filter((site) => !ids.has(site));
    const offers = rivals.map((site) => otherIds(site, labels));
    const isFree = (other: string): boolean =>
      !taken.has(other) &&
      (other === id || !rivalsById.has(other)) &&
      offers.filter((o) => o.includes(other)).length === 1;
    rivals.forEach((site, at) => {
      const own = offers[at].find(isFree);
      if (own !== undefined) assign(site, own);
    });
    for (const site of rivals.filter((rival) => !ids.has(rival))) {
      let numbered = id;
      for (let count = 2; taken.has(numbered) || (numbered !== id && rivalsById.has(numbered)); count++)
        numbered = `${id}_${count}`;
      assign(site, numbered);
    }
  }
  return ids;
}

/** Sorted by id. The order of the sightings does not matter. */
export function identifyStations(sightings: Sighting[], named: NamedStations = new Map()): Station[] {
  const byName = group(sightings, ({ name }) => name && plainName(name));
  const givenPlaces = new Map(Array.from(named, ([name, place]) => [plainName(name), place]));
  const split = [...byName].flatMap(([name, own]) =>
    name === undefined ? [] : splitNamesakes(own, givenPlaces.get(name)),
  );
  const nameless = byName.get(undefined) ?? [];
  const labels = labelFiles(nameless.map(({ path }) => path));
  const sites = placeNameless(joinRenamed(split, named), nameless, named, labels);
  const rivalsById = group(sites, wantedId);
  const ids = assignIds(rivalsById, named, labels);
  const idOf = (site: Site): string => ids.get(site) as string;
  return sites
    .map((site): Station => {
      const rivals = rivalsById.get(wantedId(site)) ?? [];
      return {
        id: idOf(site),
        place: site.place,
        members: site.members,
        names: [...new Set([...valuesOf(site, "name"), ...valuesOf(site, "fullName")])],
        fileCodes: valuesOf(site, "fileCode"),
        namesakes: rivals
          .filter((rival) => rival !== site)
          .map(idOf)
          .sort(),
      };
    })
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}
