// One place, several names: a marker that was renamed, or a table that spells out what a centre abbreviates.
import { areOneMonument, betterPlace, nearestFirst } from "./place.js";
import { byContent, firstSighting, type NamedStations, type Site, sitesAreConcurrent, valuesOf } from "./station.js";

/** About 60 m: a cheap first test among the thousands of sites of a network's file. */
const NEAR_RAD = 1e-5;

function isInSettings(site: Site, named: NamedStations): boolean {
  return [...valuesOf(site, "name"), ...valuesOf(site, "fullName")].some((name) => named.has(name));
}

/**
 * The joined site keeps the name that the settings use, else a file's before a table's, else the earlier. Names stay
 * apart if one source has both at once, as for two receivers on one antenna, or if the settings name both.
 */
export function joinRenamed(sites: Site[], named: NamedStations): Site[] {
  const ranked = sites
    .map((site) => ({
      site,
      first: firstSighting(site),
      rank: isInSettings(site, named) ? 0 : site.place?.origin === "typed" ? 2 : 1,
    }))
    .sort((a, b) => a.rank - b.rank || byContent(a.first, b.first));
  const joined: Site[] = [];
  for (const { site, rank } of ranked) {
    const { place } = site;
    const isSame = (other: Site): boolean =>
      place !== undefined &&
      other.place !== undefined &&
      Math.abs(other.place.latRad - place.latRad) < NEAR_RAD &&
      areOneMonument(other.place, place) &&
      (rank > 0 || other.name === site.name) &&
      !sitesAreConcurrent(other, site);
    const [host] = place ? nearestFirst(joined.filter(isSame), place) : [];
    if (!host) {
      joined.push(site);
      continue;
    }
    for (const sighting of site.members.keys()) host.members.set(sighting, "place");
    host.place = betterPlace(host.place, place);
  }
  return joined;
}
