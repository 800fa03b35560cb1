import { MS_PER_DAY } from "../time/calendar.js";
import type { PwSeries } from "./precipitable-water.js";
import { MET_SOURCES, type MetSource } from "./weather-model.js";

/** A source that only fills a shorter gap cannot bend a trend. */
const LASTING_DAYS = 14;

export interface WeatherChange {
  timeMs: number;
  from: MetSource;
  to: MetSource;
}

/** Runs of days on which one source gives most of the rows. */
function runsOf({
  timeMs,
  metSource,
}: Pick<PwSeries, "timeMs" | "metSource">): { source: number; startMs: number; days: number }[] {
  const runs: ReturnType<typeof runsOf> = [];
  for (let row = 0; row < timeMs.length;) {
    const startMs = Math.floor(timeMs[row] / MS_PER_DAY) * MS_PER_DAY;
    const counts = new Uint32Array(MET_SOURCES.length);
    for (; timeMs[row] < startMs + MS_PER_DAY; row++) counts[metSource[row]]++;
    const [source, last] = [counts.indexOf(Math.max(...counts)), runs.at(-1)];
    if (source === 0) continue;
    if (last?.source === source) last.days++;
    else runs.push({ source, startMs, days: 1 });
  }
  return runs;
}

/** The days on which one source of pressure takes over from another for two weeks or more. */
export function weatherChanges(pw: Pick<PwSeries, "timeMs" | "metSource">): WeatherChange[] {
  const lasting = runsOf(pw).filter(({ days }) => days >= LASTING_DAYS);
  return lasting
    .slice(1)
    .map(({ startMs, source }, before) => ({
      timeMs: startMs,
      from: MET_SOURCES[lasting[before].source],
      to: MET_SOURCES[source],
    }))
    .filter(({ from, to }) => from !== to);
}
