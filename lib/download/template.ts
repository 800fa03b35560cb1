// From a template to the URLs at which a file may be, and to its place among the downloads.
import type {
  ArchiveName,
  FetchKind,
  FetchSettings,
  Placeholder,
  WeatherService,
} from "../study/settings/fetch-schema.js";
import { civilFromMjd, isoDate } from "../time/calendar.js";
import { gpsWeek } from "../time/gps-time.js";
import { ARCHIVES, LISTING_SUFFIX, type Template } from "./catalogue.js";
import type { Client } from "./http/client.js";
import type { Location } from "./site-lists.js";

/** One thing that a study lacks. */
export interface WantedFile {
  kind: FetchKind;
  mjd: number;
  station?: string;
  /** An ANTEX model such as IGS08_1657, or a radiosonde site's IGRA code. */
  name?: string;
  /** Of weather that is not the station's own, and comes a year at a time. */
  service?: WeatherService;
  /** The station's code at an archive that names stations in its own way. */
  alias?: string;
  /** Where the station stands. A file that is placed far from there is a namesake's. */
  place?: Location;
}

export interface Candidate {
  /** Its last part may hold the wildcard *. */
  url: string;
  /** Where the folder's files are listed, when there is a wildcard. */
  listingUrl?: string;
  /** Below the downloads' folder. */
  folder: string;
  /** The file's name, where the URL's last part is none. */
  name?: string;
  archive?: ArchiveName | "copernicus";
  /** For a service that makes the file on request: orders it, and gives the address from which to take it. */
  order?(client: Client): Promise<string>;
}

const pad = (value: number, width: number): string => String(value).padStart(width, "0");

function placeholders(
  { mjd, station = "", name = "" }: WantedFile,
  { longNames = [] }: FetchSettings,
): Record<Placeholder, string> {
  const { year, month, day, dayOfYear } = civilFromMjd(mjd);
  const { week, dayOfWeek } = gpsWeek(mjd);
  const sunday = civilFromMjd(mjd - dayOfWeek);
  return {
    YYYY: `${year}`,
    YY: pad(year % 100, 2),
    MM: pad(month, 2),
    DD: pad(day, 2),
    HH: "00",
    DDD: pad(dayOfYear, 3),
    DOY: `${dayOfYear}`,
    WWWW: pad(week, 4),
    D: `${dayOfWeek}`,
    WEEKSTART: `${sunday.year}${pad(sunday.dayOfYear, 3)}`,
    ssss: station.toLowerCase(),
    SSSS: station,
    SITE9: longNames.find((long) => long.startsWith(station)) ?? `${station}*`,
    ANTEX: name.toLowerCase().replace("r3", "R3"),
    IGRA: name,
  };
}

/** a.{gz|Z} is a.gz, then a.Z. */
function alternatives(text: string): string[] {
  const found = /\{([^{}]*\|[^{}]*)\}/.exec(text);
  return found ? found[1].split("|").flatMap((choice) => alternatives(text.replace(found[0], () => choice))) : [text];
}

/** Folders follow what the URL depends on, so that files of one name from different folders stay apart. */
function folderFor(url: string, { kind, station, name }: WantedFile, values: Record<Placeholder, string>): string {
  const site = /\{(ssss|SSSS|SITE9)\}/.test(url) ? station : undefined;
  const named = /\{(ANTEX|IGRA)\}[^/]*$/.test(url.split("?")[0]) ? undefined : name;
  const dated = /\{(YY|YYYY|WWWW|WEEKSTART)\}/.test(url) ? values.YYYY : undefined;
  const steps: [RegExp, string][] = [
    [/\{(DDD|DOY|DD|D)\}/, values.DDD],
    [/\{(WWWW|WEEKSTART)\}/, `week${values.WWWW}`],
    [/\{MM\}/, `month${values.MM}`],
  ];
  const [, step] = steps.find(([pattern]) => pattern.test(url)) ?? [];
  return [kind, site, named, dated, step].filter(Boolean).join("/");
}

function listingOf(url: string, archive: ArchiveName | undefined): string | undefined {
  const folderEnd = url.lastIndexOf("/") + 1;
  if (!url.includes("*", folderEnd)) return undefined;
  return url.slice(0, folderEnd) + ((archive && LISTING_SUFFIX[archive]) ?? "");
}

export function candidatesFor(wanted: WantedFile, templates: Template[], settings: FetchSettings): Candidate[] {
  const values = placeholders(wanted, settings);
  const date = isoDate(wanted.mjd);
  const candidates = templates.flatMap((template) => {
    const {
      url: text,
      from = date,
      to = date,
      base: usual,
    } = typeof template === "string" ? { url: template } : template;
    const archive = /^\{(\w+)\}/.exec(text)?.[1] as ArchiveName | undefined;
    const base = archive ? (settings.archives?.[archive] ?? usual ?? ARCHIVES[archive]) : "";
    if (base === false || date < from || date > to) return [];
    return alternatives(text).map((choice) => {
      const filled = choice.replace(/\{(\w+)\}/g, (_, name) => values[name as Placeholder] ?? base.replace(/\/+$/, ""));
      const url = filled.includes("/../") ? new URL(filled).href : filled;
      return { url, listingUrl: listingOf(url, archive), folder: folderFor(choice, wanted, values), archive };
    });
  });
  return candidates.filter(({ url }, at) => candidates.findIndex((other) => other.url === url) === at);
}

/** The last part of a URL's path, cut down to what is safe as a file's name anywhere. */
export function fileNameOf(url: string): string {
  const name = url.split(/[?#]/)[0].replace(/^.*\//, "");
  return name.replace(/[^\w.-]/g, "_").replace(/^\.|^$/, "_");
}

/** A file's name without what may differ between its copies: folder, letter case and compression. */
export function bareName(name: string): string {
  return name.toLowerCase().replace(/^.*\/|\.(z|gz|bz2|zip)$/g, "");
}

/** Archives answer with stray pages too, and call that success. */
export function namesDataFiles(listing: string): boolean {
  return /\w\.(gz|Z|zip|bz2|rnx|crx|sp3|clk|eph|erp|bia|dcb|atx|tro|csv|\d\d[domng])(?![\w-])/i.test(listing);
}

/** The URLs of those files in a folder's listing, text or HTML, that a wildcard matches. */
export function matchesIn(listing: string, url: string): string[] {
  const folderEnd = url.lastIndexOf("/") + 1;
  const pattern = url
    .slice(folderEnd)
    .replace(/[^\w*]/g, "\\$&")
    .replaceAll("*", "[\\w-]{0,20}");
  const names = listing.match(new RegExp(`(?<![\\w.-])${pattern}(?![\\w.-])`, "g")) ?? [];
  return [...new Set(names)].map((name) => url.slice(0, folderEnd) + name);
}
