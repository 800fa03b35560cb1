import { FLAGS } from "../atmosphere/flags.js";
import type { Ingredients } from "../atmosphere/ingredients.js";
import type { PwSeries } from "../atmosphere/precipitable-water.js";
import { MET_SOURCES } from "../atmosphere/weather-model.js";
import { counted } from "../study/reporter.js";
import { isoTime } from "../time/calendar.js";

const signed = (value: number): string => `${value < 0 ? "" : "+"}${value.toFixed(2)}`;

/** A line for each source of the day's weather that overlaps a better one. */
function describeOffsets({ station, weatherOrigins = [] }: Ingredients): string[] {
  return weatherOrigins.flatMap(({ source, name, offset }) => {
    if (!offset || (name === undefined && !source.startsWith("vmf"))) return [];
    const { against, meanHpa, deviationHpa, days, driftHpaPerYear, isRemoved } = offset;
    const drift = driftHpaPerYear === undefined ? "" : `, drifting by ${signed(driftHpaPerYear)} hPa a year`;
    const offsetHpa = `${signed(meanHpa)} ± ${deviationHpa.toFixed(2)} hPa`;
    return `${station}: the pressure of ${source}${name ? ` (${name})` : ""} has an offset of ${offsetHpa} from ${against} over ${counted(days, "day")}${drift}${isRemoved ? "; auto removes it" : ""}.`;
  });
}

function countInto(counts: Map<number, number>, values: Uint8Array | Uint32Array): void {
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
}

/** Counts a station's rows as they pass, to tell their span, where their weather came from, and their flags. */
export class PwTally {
  readonly station: string;
  private readonly offsets: string[];
  private readonly sources = new Map<number, number>();
  private readonly masks = new Map<number, number>();
  private readonly firstMs: number;
  private lastMs = NaN;
  private rowCount = 0;

  constructor(first: Ingredients) {
    [this.station, this.firstMs, this.offsets] = [first.station, first.timeMs[0], describeOffsets(first)];
  }

  add({ timeMs, metSource, flags }: PwSeries): void {
    this.lastMs = timeMs[timeMs.length - 1];
    this.rowCount += timeMs.length;
    countInto(this.sources, metSource);
    countInto(this.masks, flags);
  }

  lines(): string[] {
    const sources = Array.from(this.sources, ([source, count]) => `${count} ${MET_SOURCES[source]}`);
    const flagged = FLAGS.flatMap(({ code, bit }) => {
      const count = [...this.masks].reduce((sum, [mask, rows]) => (mask & bit ? sum + rows : sum), 0);
      return count > 0 ? [`${count} ${code}`] : [];
    });
    const rows = `${counted(this.rowCount, "row")}, ${isoTime(this.firstMs)} to ${isoTime(this.lastMs)}`;
    return [
      `${this.station}: ${rows}; weather: ${sources.join(", ")}; flags: ${flagged.join(", ") || "none"}`,
      ...this.offsets,
    ];
  }
}
