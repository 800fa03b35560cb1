// The record of the radiosonde site nearest to each station, from NOAA's Integrated Global Radiosonde Archive.
import { parseNumber } from "../formats/line-cursor.js";
import { RAD_PER_DEG } from "../geodesy/constants.js";
import { geodeticFromCartesian } from "../geodesy/ellipsoid.js";
import type { SeriesPart } from "../study/inventory/inventory.js";
import { distanceKm, LINK_RADIUS_KM, linkedParts, statedPosition } from "../study/results/links.js";
import type { Study } from "../study/study.js";
import { civilFromMjd, mjdFromUnixMs } from "../time/calendar.js";
import type { FetchRun } from "./fetch-run.js";
import type { Refusal } from "./refusal.js";

type Location = NonNullable<SeriesPart["location"]>;

const IGRA_CODE = /^[A-Z]{2}[A-Z0-9]{9}$/;
/** A site's file is large, so it is taken again only when it has fallen this far behind the study. */
const LAG_DAYS = 30;

// Code, latitude, longitude, height, state, name, first and last year, count of ascents.
// ZZM00012345  -1.6506  -78.6511 2817.0    SOMEWHERE                      1975 2011  12345
function nearestSite(list: string, place: Location, [firstYear, lastYear]: number[]): string | undefined {
  const sites = list.split("\n").flatMap((line) => {
    const [latDeg, lonDeg, fromYear, toYear] = [
      [12, 20],
      [21, 30],
      [72, 76],
      [77, 81],
    ].map(([from, to]) => parseNumber(line.slice(from, to)));
    const code = line.slice(0, 11);
    if (!IGRA_CODE.test(code) || !(Math.abs(latDeg) <= 90 && fromYear <= lastYear && toYear >= firstYear)) return [];
    return { code, km: distanceKm(place, { latRad: latDeg * RAD_PER_DEG, lonRad: lonDeg * RAD_PER_DEG }) };
  });
  return sites.filter(({ km }) => km <= LINK_RADIUS_KM.soundings).sort((a, b) => a.km - b.km)[0]?.code;
}

function placeOf(study: Study, { local }: FetchRun, station: string): Location | undefined {
  const positionM = local.files.find((file) => file.station === station && file.positionM)?.positionM;
  return (
    statedPosition(study, station) ??
    local.series.find((part) => part.station === station && part.position)?.position ??
    (positionM && geodeticFromCartesian(positionM))
  );
}

async function siteFor(study: Study, run: FetchRun, station: string, mjds: number[]): Promise<string | undefined> {
  const held = linkedParts(study, station, "soundings");
  const lastMjd = mjds[mjds.length - 1];
  if (held.length > 0) {
    const isBehind = held.every(({ toMs }) => mjdFromUnixMs(toMs) < lastMjd - LAG_DAYS);
    return isBehind ? held.find(({ site = "" }) => IGRA_CODE.test(site))?.site : undefined;
  }
  const named = study.settings.overrides?.[station]?.soundings?.toUpperCase();
  if (named && IGRA_CODE.test(named)) return named;
  const place = placeOf(study, run, station);
  if (!place && !named && !run.isDry) return undefined;
  const list = await run.page({ kind: "soundings", mjd: lastMjd, station }, run.templates("soundingSites"));
  // An IGRA code ends in the site's WMO number.
  if (named) return /^\d{5}$/.test(named) ? new RegExp(`^[A-Z]{2}M000${named}`, "m").exec(list ?? "")?.[0] : undefined;
  return (
    list &&
    place &&
    nearestSite(
      list,
      place,
      [mjds[0], lastMjd].map((mjd) => civilFromMjd(mjd).year),
    )
  );
}

export async function fetchSoundings(study: Study, run: FetchRun, station: string, mjds: number[]): Promise<void> {
  const name = run.skips("soundings") ? undefined : await siteFor(study, run, station, mjds);
  if (!name) return;
  // Dated long before the study's end, the file counts as old and is trusted for a month.
  const wanted = { kind: "soundings", mjd: mjds[mjds.length - 1] - 2 * LAG_DAYS, name } as const;
  const refusals: Refusal[] = [];
  const isHeld = (): boolean => run.local.series.some(({ site }) => site === name);
  if (!(await run.tryFor(wanted, run.templates("soundings"), refusals, isHeld))) run.miss(wanted, refusals);
}
