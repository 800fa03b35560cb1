// The page's side of the worker that judges trends.
import { wrap, type Remote } from "comlink";
import type { analyseTrend } from "../../stats/trend/analyse.js";

export type TrendWorker = Remote<{ analyseTrend: typeof analyseTrend }>;

/** `url` is that of "gnss-vapor/workers/trend", which only a page can resolve. */
export function startTrendWorker(url: string): TrendWorker {
  return wrap(new Worker(url, { type: "module" }));
}
