import type { RainSeries } from "../../atmosphere/series.js";
import { RAIN } from "../contract/tables.js";
import type { Origin } from "../contract/study.js";
import { arrowFile, type SiteFiles } from "./site-files.js";

export function rainFiles(rain: RainSeries | undefined, origin: Origin): SiteFiles {
  if (!rain?.timeMs.length) return {};
  return { "rain.arrow": arrowFile(RAIN, { ...rain, period: Array.from(rain.timeMs, () => rain.period) }, origin) };
}
