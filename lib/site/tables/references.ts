import { comparePairs } from "../../stats/compare.js";
import { pairWithReference } from "../../stats/pair-reference.js";
import type { TimeSeries } from "../../stats/series.js";
import type { StationReference } from "../../study/results/results.js";
import type { Origin, SiteStation } from "../contract/study.js";
import { REFERENCES } from "../contract/tables.js";
import { arrowFile, type SiteFiles } from "./site-files.js";

/** An instrument that has several sites or kinds of file counts once, with the first that has pairs. */
export function referenceComparisons(references: StationReference[], water: TimeSeries): SiteStation["comparisons"] {
  return references
    .flatMap(({ instrument, timeMs, pwMm, isDailyMean }) => {
      const found = comparePairs(pairWithReference(water, { timeMs, values: pwMm, isDailyMean }));
      return found ? [{ instrument, n: found.n, bias: found.bias, deviation: found.deviation }] : [];
    })
    .filter(({ instrument }, at, all) => all.findIndex((other) => other.instrument === instrument) === at);
}

export function referenceFiles(references: StationReference[], origin: Origin): SiteFiles {
  const joined = <Value>(valueAt: (reference: StationReference, row: number) => Value): Value[] =>
    references.flatMap((reference) => Array.from(reference.timeMs, (_, row) => valueAt(reference, row)));
  const columns = {
    instrument: joined(({ instrument }) => instrument),
    site: joined(({ site = "" }) => site),
    timeMs: joined(({ timeMs }, row) => timeMs[row]),
    pwMm: joined(({ pwMm }, row) => pwMm[row]),
    distanceKm: joined(({ distanceKm }) => distanceKm),
    aboveAntennaM: joined(({ aboveAntennaM }) => aboveAntennaM),
    topHpa: joined(({ topHpa = NaN }) => topHpa),
    includesCloudWater: joined(({ includesCloudWater = false }) => Number(includesCloudWater)),
    isDailyMean: joined(({ isDailyMean = false }) => Number(isDailyMean)),
  };
  return columns.timeMs.length === 0 ? {} : { "references.arrow": arrowFile(REFERENCES, columns, origin) };
}
