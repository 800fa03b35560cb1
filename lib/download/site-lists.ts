// The archives' lists of their sites, by which a station's neighbours and its code there are found.
import { parseNumber } from "../formats/line-cursor.js";
import { RAD_PER_DEG } from "../geodesy/constants.js";
import type { SeriesPart } from "../study/inventory/inventory.js";
import { distanceKm } from "../study/results/links.js";
import type { SiteList } from "./catalogue.js";

export type Location = NonNullable<SeriesPart["location"]>;

export interface ListedSite {
  code: string;
  location: Location;
  /** Its name elsewhere: a GNSS station's own, or an airport's ICAO code. */
  otherName?: string;
  /** The first and the last, where the list gives them. */
  years?: number[];
}

export const NOAA_CODE = /^[A-Z]{2}[A-Z0-9-]{9}$/;

function siteAt(code: string, latText: string, lonText: string): ListedSite | undefined {
  const [latDeg, lonDeg] = [latText, lonText].map((text) => parseNumber(text));
  const isOnEarth = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360;
  return isOnEarth ? { code, location: { latRad: latDeg * RAD_PER_DEG, lonRad: lonDeg * RAD_PER_DEG } } : undefined;
}

function noaaSite(line: string): ListedSite | undefined {
  const code = line.slice(0, 11);
  return NOAA_CODE.test(code) ? siteAt(code, line.slice(12, 20), line.slice(21, 30)) : undefined;
}

const LINE_READERS: Record<SiteList, (line: string) => ListedSite | undefined> = {
  // Code, latitude, longitude, height, state, name, first and last year, count of ascents.
  // ZZM00012345  -1.6506  -78.6511 2817.0    SOMEWHERE                      1975 2011  12345
  soundingSites(line) {
    const site = noaaSite(line);
    return site && { ...site, years: [line.slice(72, 76), line.slice(77, 81)].map(Number) };
  },
  // The same up to the name, then two networks' marks, the WMO number and the ICAO code.
  // ZZI0000ZZZZ  -1.6506  -78.6511 2817.0    SOMEWHERE                              12345 ZZZZ
  weatherSites(line) {
    const site = noaaSite(line);
    return site && { ...site, otherName: /^[A-Z][A-Z0-9]{3}$/.exec(line.slice(86, 90))?.[0] };
  },
  // Code, latitude, longitude, height, X, Y, Z, first and last day, day of change, count of days, original name.
  delaySites(line) {
    const [code, latText = "", lonText = "", ...rest] = line.trim().split(/\s+/);
    const site = /^\w{4}$/.test(code) ? siteAt(code, latText, lonText) : undefined;
    return site && { ...site, otherName: rest[8]?.slice(0, 4).toUpperCase() };
  },
};

export function readSiteList(kind: SiteList, text: string): ListedSite[] {
  return text.split("\n").flatMap((line) => LINE_READERS[kind](line) ?? []);
}

export function nearestFirst(sites: ListedSite[], place: Location): (ListedSite & { km: number })[] {
  return sites.map((site) => ({ ...site, km: distanceKm(place, site.location) })).sort((a, b) => a.km - b.km);
}

export function describeLocation({ latRad, lonRad }: Location): string {
  const [latDeg, lonDeg] = [latRad / RAD_PER_DEG, ((lonRad / RAD_PER_DEG + 540) % 360) - 180];
  return `${Math.abs(latDeg).toFixed(2)}° ${latDeg < 0 ? "S" : "N"}, ${Math.abs(lonDeg).toFixed(2)}° ${lonDeg < 0 ? "W" : "E"}`;
}
