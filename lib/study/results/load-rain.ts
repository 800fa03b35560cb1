import { group, sort } from "d3-array";
import { gather, stitch } from "../../atmosphere/assemble/stitch.js";
import type { RainSeries } from "../../atmosphere/series.js";
import { periodMs } from "../settings/settings.js";
import { daysShared, type LinkInputs, linkedParts } from "./links.js";
import { loadSeries } from "./load-series.js";
import { within } from "./within.js";

const FINEST_FIRST: RainSeries["period"][] = ["hour", "day", "month"];

/**
 * Totals over different periods cannot be joined. The period that spans most of the station's days is used, then that
 * of its own gauge, then the finest. Where files overlap, the first linked wins.
 */
export async function loadRain(inputs: LinkInputs, station: string): Promise<RainSeries | undefined> {
  const parts = linkedParts(inputs, station, "rain");
  const all = await loadSeries(inputs, parts);
  if (all.length === 0) return undefined;
  const [[period]] = sort(
    group(parts, (_, at) => all[at].period),
    ([, alike]) => -daysShared(inputs, station, alike),
    ([, alike]) => (alike.some(({ owner }) => owner === station) ? 0 : 1),
    ([period]) => FINEST_FIRST.indexOf(period),
  );
  const used = all.filter((series) => series.period === period);
  for (const other of all.filter((series) => series.period !== period)) {
    inputs.reporter.warn({
      file: other.file,
      cause: `Its rain is by the ${other.period}, and that of ${used[0].file} by the ${period}, so ${station} does not use it.`,
      remedy: "Name the files to use with rain under overrides in study.yaml.",
    });
  }
  const worstFirst = used.toReversed();
  const rows = stitch(worstFirst.map(({ timeMs }) => timeMs));
  const totalsMm = worstFirst.map(({ rainMm }) => rainMm);
  return within({ ...used[0], timeMs: rows.timeMs, rainMm: gather(rows, totalsMm) }, periodMs(inputs.settings.dates));
}
