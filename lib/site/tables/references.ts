import type { StationReference } from "../../study/results/results.js";
import type { Origin } from "../contract/study.js";
import { REFERENCES } from "../contract/tables.js";
import { arrowFile, type SiteFiles } from "./site-files.js";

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
  };
  return columns.timeMs.length === 0 ? {} : { "references.arrow": arrowFile(REFERENCES, columns, origin) };
}
