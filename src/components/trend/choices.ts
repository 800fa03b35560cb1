// What the reader leaves out of a station's series, and where it may jump. Each station has its own URL parameters.
import { parsePeriod, periodLabel, type Period, stepEndMs, type Step, type SiteStation } from "gnss-vapor/browser";
import { readParam, writeParams } from "../shell/url-state.js";

/** Years, months or days, as 2011, 2011-04 or 2011-04-17. */
export interface DateList {
  labels(): string[];
  periods(): Period[];
  /** Adds a date, or removes it if it is there. */
  toggle(label: string): void;
}

function dateList(param: string, initial: string[]): DateList {
  const labels = (): string[] => [...new Set(readParam(param)?.split(",") ?? initial)].filter(parsePeriod).sort();
  return {
    labels,
    periods: () => labels().flatMap((label) => parsePeriod(label) ?? []),
    toggle(label) {
      const next = labels().includes(label) ? labels().filter((other) => other !== label) : [...labels(), label];
      writeParams({ [param]: next.length + initial.length === 0 ? undefined : next.sort().join(",") });
    },
  };
}

export function leftOutList(station: string): DateList {
  return dateList(`without.${station}`, []);
}

/** Starts with the steps of study.yaml. */
export function stepList({ id, steps }: SiteStation): DateList {
  return dateList(
    `steps.${id}`,
    steps.map((step) => periodLabel(step.timeMs, "day")),
  );
}

/** A click leaves out the month, or the year of a yearly value; on a value that is left out, it brings that back. */
export function toggleLeftOut(station: string, timeMs: number, by: Step): void {
  const list = leftOutList(station);
  const endMs = stepEndMs(timeMs, by);
  const covering = list.periods().findIndex((period) => period.startMs <= timeMs && period.endMs >= endMs);
  list.toggle(list.labels()[covering] ?? periodLabel(timeMs, by === "year" ? "year" : "month"));
}
