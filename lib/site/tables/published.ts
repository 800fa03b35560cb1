import type { DelaySeries } from "../../atmosphere/series.js";
import { PUBLISHED } from "../contract/tables.js";
import type { Origin } from "../contract/study.js";
import { arrowFile, type SiteFiles } from "./site-files.js";

/** One producer after another. */
export function publishedFiles(published: DelaySeries[], origin: Origin): SiteFiles {
  const joined = <Value>(valueAt: (series: DelaySeries, row: number) => Value): Value[] =>
    published.flatMap((series) => Array.from(series.timeMs, (_, row) => valueAt(series, row)));
  const columns = {
    producer: joined((series) => series.producer),
    timeMs: joined((series, row) => series.timeMs[row]),
    ztdMm: joined((series, row) => series.ztdMm[row]),
    ztdSigmaMm: joined((series, row) => series.ztdSigmaMm[row]),
    pwMm: joined((series, row) => series.publishedPwMm?.[row] ?? NaN),
  };
  return columns.timeMs.length === 0 ? {} : { "published.arrow": arrowFile(PUBLISHED, columns, origin) };
}
