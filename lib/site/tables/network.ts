// Every station's PW on one time axis, for the map's slider.
import { sum } from "d3-array";
import { aggregate } from "../../stats/aggregate.js";
import { anomalies, type Anomaly } from "../../stats/climatology.js";
import { hasValue } from "../../stats/readings.js";
import { valueAt, type StepValue, type TimeSeries } from "../../stats/series.js";
import { MS_PER_DAY, MS_PER_HOUR } from "../../time/calendar.js";
import type { Columns } from "../contract/columns.js";
import type { NETWORK } from "../contract/tables.js";

const LONGEST_HOURLY_MS = 31 * MS_PER_DAY;
/** About 8 MB. */
const MOST_ROWS = 300_000;

interface Frames {
  timeMs: Float64Array;
  pwMm: Float32Array;
  anomalyMm: Float32Array;
}

/** Which step the map takes depends on the other stations, so a station offers each. A long record has no hours. */
export type StationFrames = Record<"day" | "month", Frames> & { hour?: Frames };

function framesOf(rows: StepValue[], by: "day" | "month"): Frames {
  const known: Anomaly[] = anomalies(rows.filter(hasValue), by);
  return {
    timeMs: Float64Array.from(known, ({ timeMs }) => timeMs),
    pwMm: Float32Array.from(known, ({ value }) => value),
    anomalyMm: Float32Array.from(known, ({ anomaly }) => anomaly),
  };
}

export function stationFrames(pw: TimeSeries): StationFrames {
  const [firstHour, lastMs] = [Math.round(pw.timeMs[0] / MS_PER_HOUR), pw.timeMs[pw.timeMs.length - 1]];
  const hours = (): StepValue[] =>
    Array.from({ length: Math.round(lastMs / MS_PER_HOUR) - firstHour + 1 }, (_, hour) => {
      const timeMs = (firstHour + hour) * MS_PER_HOUR;
      return { timeMs, value: valueAt(pw, timeMs, MS_PER_HOUR) };
    });
  return {
    day: framesOf(aggregate(pw, { by: "day" }), "day"),
    month: framesOf(aggregate(pw, { by: "month" }), "month"),
    ...(lastMs - pw.timeMs[0] <= LONGEST_HOURLY_MS && { hour: framesOf(hours(), "day") }),
  };
}

/** At the finest step that every station has and that keeps the file small. */
export function networkColumns(stations: [id: string, frames: StationFrames][]): Columns<typeof NETWORK> {
  const fits = (step: keyof StationFrames): boolean =>
    stations.every(([, frames]) => frames[step]) &&
    sum(stations, ([, frames]) => frames[step]?.timeMs.length) <= MOST_ROWS;
  const step = (["hour", "day"] as const).find(fits) ?? "month";
  const parts = stations.map(([station, frames]) => ({ station, ...(frames[step] ?? frames.month) }));
  const joined = (key: keyof Frames): number[] => parts.flatMap((part) => Array.from(part[key]));
  const station = parts.flatMap((part) => Array.from(part.timeMs, () => part.station));
  return {
    station,
    step: station.map(() => step),
    timeMs: new Float64Array(joined("timeMs")),
    pwMm: new Float32Array(joined("pwMm")),
    anomalyMm: new Float32Array(joined("anomalyMm")),
  };
}
