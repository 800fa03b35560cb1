// Published delays. Nevada names stations in its own way, so its code for one is found by position.
import { NEVADA_YEAR, withBuiltIn } from "./catalogue.js";
import type { FetchRun } from "./fetch-run.js";
import type { StationScope } from "./scope.js";
import { describeLocation, type ListedSite, type Location, nearestFirst } from "./site-lists.js";

/** A header's position may be this far off. Without a name in common, only one as good as Nevada's own will do. */
const SAME_STATION_KM = { named: 1, unnamed: 0.03 };

const isNamed = (site: ListedSite, station: string): boolean => [site.code, site.otherName].includes(station);

function codeAt(sites: ListedSite[], station: string, place: Location): string | undefined {
  const near = nearestFirst(sites, place).filter(({ km }) => km <= SAME_STATION_KM.named);
  return (near.find((site) => isNamed(site, station)) ?? near.find(({ km }) => km <= SAME_STATION_KM.unnamed))?.code;
}

/** Undefined when Nevada has nothing at that place. Without its list, the station's name is tried, and the file checked. */
async function nevadaCode(run: FetchRun, { station, place }: StationScope): Promise<string | undefined> {
  const sites = place && (await run.sites("delaySites"));
  if (!place || !sites) return station;
  const code = codeAt(sites, station, place);
  const namesake = sites.find((site) => site.code === station);
  if (code !== station && namesake) {
    const instead = code ? `Its ${code} is taken in its place.` : "Its delays are not taken.";
    run.notes.add(`Nevada's ${station} is another station, at ${describeLocation(namesake.location)}. ${instead}`);
  }
  return code ?? (namesake ? undefined : station);
}

export async function fetchDelays(run: FetchRun, scope: StationScope): Promise<void> {
  const { station, place, mjds } = scope;
  const { settings, local } = run;
  const lacking = mjds.filter((mjd) => !local.has({ kind: "delays", mjd, station, place }));
  if (run.skips("delays") || lacking.length === 0) return;
  const all = settings.delaysOnly ? withBuiltIn(settings.urls?.delays, [NEVADA_YEAR]) : run.templates("delays");
  const code = all.includes(NEVADA_YEAR) ? await nevadaCode(run, scope) : undefined;
  const ofNevada = code ? [NEVADA_YEAR.replaceAll("{SSSS}", code === station ? "{SSSS}" : code)] : [];
  const templates = all.flatMap((template) => (template === NEVADA_YEAR ? ofNevada : template));
  await run.forEach(lacking, (mjd) => run.obtain({ kind: "delays", mjd, station, alias: code, place }, templates));
  const taken = place ? undefined : local.positionOf(station);
  if (taken) {
    run.notes.add(
      `The delays of ${station} are from ${describeLocation(taken)}. If your station is elsewhere, remove them and give its position under overrides.`,
    );
  }
}
