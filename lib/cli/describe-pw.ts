import { FLAGS } from "../atmosphere/flags.js";
import type { Ingredients } from "../atmosphere/ingredients.js";
import type { PwSeries } from "../atmosphere/precipitable-water.js";
import { MET_SOURCES } from "../atmosphere/weather-model.js";
import { counted } from "../study/reporter.js";
import { isoTime } from "../time/calendar.js";

function tally(values: Uint8Array | Uint32Array): [value: number, count: number][] {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts];
}

/** One line on a station's rows: their span, where their weather came from, and their flags. */
export function describePw(station: string, { timeMs, metSource, flags }: Pick<PwSeries, "timeMs" | "metSource" | "flags">): string {
  const sources = tally(metSource).map(([source, count]) => `${count} ${MET_SOURCES[source]}`);
  const masks = tally(flags);
  const flagged = FLAGS.flatMap(({ code, bit }) => {
    const count = masks.reduce((sum, [mask, rows]) => (mask & bit ? sum + rows : sum), 0);
    return count > 0 ? [`${count} ${code}`] : [];
  });
  const span = `${isoTime(timeMs[0])} to ${isoTime(timeMs[timeMs.length - 1])}`;
  return `${station}: ${counted(timeMs.length, "row")}, ${span}; weather: ${sources.join(", ")}; flags: ${flagged.join(", ") || "none"}`;
}

const signed = (value: number): string => `${value < 0 ? "" : "+"}${value.toFixed(2)}`;

/** A line for each source of the day's weather that overlaps a better one. */
export function describeOffsets({ station, weatherOrigins = [] }: Ingredients): string[] {
  return weatherOrigins.flatMap(({ source, name, offset }) => {
    if (!offset || (name === undefined && !source.startsWith("vmf"))) return [];
    const { against, meanHpa, deviationHpa, days, driftHpaPerYear, isRemoved } = offset;
    const drift = driftHpaPerYear === undefined ? "" : `, drifting by ${signed(driftHpaPerYear)} hPa a year`;
    const offsetHpa = `${signed(meanHpa)} ± ${deviationHpa.toFixed(2)} hPa`;
    return `${station}: the pressure of ${source}${name ? ` (${name})` : ""} has an offset of ${offsetHpa} from ${against} over ${counted(days, "day")}${drift}${isRemoved ? "; auto removes it" : ""}.`;
  });
}
