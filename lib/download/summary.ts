import { group } from "d3-array";
import { counted, someOf, type Reporter } from "../study/reporter.js";
import type { ArchiveName } from "../study/settings/fetch-schema.js";
import { isoDate } from "../time/calendar.js";
import type { FetchRun, Miss } from "./fetch-run.js";
import type { FetchedDay } from "./fetch-scope.js";
import { REFUSAL_KINDS, type Refusal } from "./refusal.js";

const BAD_CONTENT_SHOWN = 10;
const LOGIN_REMEDIES: Partial<Record<ArchiveName | "copernicus", string>> = {
  copernicus: "Check the key in ~/.cdsapirc or CDSAPI_KEY, and accept each dataset's terms on the store's website.",
  cddis:
    "Put an Earthdata account in ~/.netrc (machine urs.earthdata.nasa.gov) or in EARTHDATA_USERNAME and EARTHDATA_PASSWORD, or a token in EARTHDATA_TOKEN. A token lasts 60 days.",
  earthscope:
    "Put a token in EARTHSCOPE_TOKEN. One that is there may have expired: `es user get-access-token` gives a new one.",
};

function describeRefusals(refusals: Refusal[]): string {
  const hostsOf = (kind: string): string[] => [
    ...new Set(refusals.filter((refusal) => refusal.kind === kind).map(({ host }) => host)),
  ];
  return REFUSAL_KINDS.filter((kind) => hostsOf(kind).length > 0)
    .map((kind) => `${kind} (${hostsOf(kind).sort().join(", ")})`)
    .join("; ");
}

/** Such as "3 days (2011-01-02 to 2011-01-03, 2011-01-09)". */
function describeDays(mjds: number[]): string {
  const days = new Set(mjds.toSorted((a, b) => a - b));
  const [starts, ends] = [-1, 1].map((step) => [...days].filter((mjd) => !days.has(mjd + step)));
  const runs = starts.map((start, at) => isoDate(start) + (ends[at] > start ? ` to ${isoDate(ends[at])}` : ""));
  return days.size === 1 ? runs[0] : `${counted(days.size, "day")} (${someOf(runs)})`;
}

function remedyFor({ kind, host, archive, message }: Refusal): string[] {
  if (kind === "unreachable") return [`${host} is unreachable: ${message}.`];
  const remedy = (archive && LOGIN_REMEDIES[archive]) ?? "Check the entry for its login host in ~/.netrc.";
  return kind === "login needed" ? [`${host} needs a login (${message}). ${remedy}`] : [];
}

/** A line for each station and kind of file that fared alike, then one for each host that something can be done about. */
function describeMisses(misses: Miss[]): string[] {
  const subjectOf = ({ wanted }: Miss): string =>
    [wanted.station, wanted.kind, wanted.name, wanted.service && `from ${wanted.service}`].filter(Boolean).join(" ");
  const groups = group(misses, (miss) => `${subjectOf(miss)} ${describeRefusals(miss.refusals)}`);
  const lines = [...groups.values()].map((alike) => {
    const [{ wanted, refusals }] = alike;
    const isDaily = wanted.kind !== "antennas" && wanted.kind !== "soundings" && !Number.isNaN(wanted.mjd);
    const days = isDaily ? `, ${describeDays(alike.map((miss) => miss.wanted.mjd))}` : "";
    return `Missing: ${subjectOf(alike[0])}${days}: ${describeRefusals(refusals)}.`;
  });
  return [
    ...lines.sort(),
    ...new Set([...new Set(misses.flatMap(({ refusals }) => refusals))].flatMap(remedyFor).sort()),
  ];
}

function describeSeries(days: FetchedDay[]): string[] {
  const named = days.flatMap(({ mjd, series }) => (series ? { mjd, name: series.name } : []));
  const lines = [...group(named, ({ name }) => name)].map(
    ([name, ofSeries]) => `Products: ${name}, ${describeDays(ofSeries.map(({ mjd }) => mjd))}.`,
  );
  const caution = "A change of series can put a step in the results; the Trend page marks it.";
  return lines.length > 1 ? [...lines, caution] : lines;
}

/** `hosts` has an entry for each file that came. */
export function tellSummary(
  reporter: Reporter,
  { badContent, misses, notes }: FetchRun,
  hosts: string[],
  days: FetchedDay[],
): void {
  const remedy = "It is asked for again next time, unless another archive had it.";
  for (const { host, message } of [...badContent].slice(0, BAD_CONTENT_SHOWN)) {
    reporter.warn({ file: host, cause: `Bad content, not kept: ${message}`, remedy });
  }
  const counts = [...group(hosts, (host) => host)].map(([host, ofHost]) => `${ofHost.length} from ${host}`);
  const arrivals = [`Downloaded ${counted(hosts.length, "file")}: ${counts.join(", ")}.`, ...describeSeries(days)];
  const nothing = misses.length > 0 ? "Nothing was downloaded." : "The study lacks nothing that can be downloaded.";
  for (const line of [...(hosts.length > 0 ? arrivals : [nothing]), ...describeMisses(misses), ...notes])
    reporter.tell(line);
}
