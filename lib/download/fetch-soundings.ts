// The record of the radiosonde site nearest to each station, from NOAA's Integrated Global Radiosonde Archive.
import type { SeriesPart } from "../study/inventory/inventory.js";
import { LINK_RADIUS_KM } from "../study/results/links.js";
import { civilFromMjd, mjdFromUnixMs } from "../time/calendar.js";
import type { FetchRun } from "./fetch-run.js";
import type { Refusal } from "./refusal.js";
import type { StationScope } from "./scope.js";
import { type ListedSite, nearestFirst, NOAA_CODE } from "./site-lists.js";

/** A site's file is large, so it is taken again only when it has fallen this far behind the study. */
const LAG_DAYS = 30;

export interface SoundingChoice {
  /** The soundings that the station has already. */
  held: SeriesPart[];
  /** What study.yaml names for it. */
  named?: string;
}

interface Choice {
  code?: string;
  whyNone?: string;
}

function nearestSite(sites: ListedSite[], { place, mjds }: StationScope): Choice {
  const [firstYear, lastYear] = [mjds[0], mjds[mjds.length - 1]].map((mjd) => civilFromMjd(mjd).year);
  const atWork = sites.filter(({ years = [] }) => years[0] <= lastYear && years[1] >= firstYear);
  const [nearest] = place ? nearestFirst(atWork, place) : [];
  if (!nearest) return { whyNone: "IGRA lists no site that was at work in those years." };
  if (nearest.km <= LINK_RADIUS_KM.soundings) return nearest;
  return {
    whyNone: `the nearest site, ${nearest.code}, is ${nearest.km.toFixed(0)} km away, beyond ${LINK_RADIUS_KM.soundings} km. To take it all the same, name it as soundings under overrides.`,
  };
}

async function chooseSite(run: FetchRun, scope: StationScope, { held, named }: SoundingChoice): Promise<Choice> {
  if (held.length > 0) {
    const isBehind = held.every(({ toMs }) => mjdFromUnixMs(toMs) < scope.mjds[scope.mjds.length - 1] - LAG_DAYS);
    return { code: isBehind ? held.find(({ site = "" }) => NOAA_CODE.test(site))?.site : undefined };
  }
  if (named && NOAA_CODE.test(named)) return { code: named };
  if (named && !/^\d{5}$/.test(named)) return { whyNone: `"${named}" is neither an IGRA code nor a WMO number.` };
  if (!scope.place && !named && !run.isDry) return { whyNone: "its position is not known. Give it under overrides." };
  const sites = await run.sites("soundingSites");
  if (!sites)
    return run.isDry || !run.isOn("soundingSites") ? {} : { whyNone: "IGRA's list of sites could not be had." };
  if (!named) return nearestSite(sites, scope);
  // An IGRA code ends in the site's WMO number.
  return sites.find(({ code }) => code.endsWith(`M000${named}`)) ?? { whyNone: `IGRA lists no WMO number ${named}.` };
}

export async function fetchSoundings(run: FetchRun, scope: StationScope, choice: SoundingChoice): Promise<void> {
  if (run.skips("soundings")) return;
  const { code: name, whyNone } = await chooseSite(run, scope, choice);
  if (whyNone) run.notes.add(`No soundings for ${scope.station}: ${whyNone}`);
  if (!name) return;
  // Dated long before the study's end, the file counts as old and is trusted for a month.
  const wanted = { kind: "soundings", mjd: scope.mjds[scope.mjds.length - 1] - 2 * LAG_DAYS, name } as const;
  const refusals: Refusal[] = [];
  const isHeld = (): boolean => run.local.series.some(({ site }) => site === name);
  if (!(await run.tryFor(wanted, run.templates("soundings"), refusals, isHeld))) run.miss(wanted, refusals);
}
