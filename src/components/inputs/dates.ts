import { MS_PER_DAY } from "gnss-vapor/browser";
import { html } from "../shell/dom.js";
import { writeParams } from "../shell/url-state.js";
import { common } from "../text/common.js";
import { dateField, dayKey, readDayParam, showDay, startOfDay, type Span } from "./date-field.js";
import { fixedInput, labelled, urlInput, type Input } from "./url-input.js";

/** Whole UTC days: from `fromMs` up to, and not including, `toMs`. */
export interface Dates {
  fromMs: number;
  toMs: number;
}

export function wholeDays({ firstMs, lastMs }: Span): Dates {
  return { fromMs: startOfDay(firstMs), toMs: startOfDay(lastMs) + MS_PER_DAY };
}

/** How long a record lasts within these dates, in whole days. A last value at midnight only closes the day before. */
export function recordLengthMs({ firstMs, lastMs }: Span, dates: Dates): number {
  const own = wholeDays({ firstMs, lastMs: Math.max(firstMs, lastMs - 1) });
  return Math.max(Math.min(own.toMs, dates.toMs) - Math.max(own.fromMs, dates.fromMs), MS_PER_DAY);
}

/** Chooses dates on the reader's behalf, as a brush does; with no argument, all dates. */
export function chooseDates(dates?: Dates): void {
  writeParams({ from: dates && dayKey(dates.fromMs), to: dates && dayKey(dates.toMs - MS_PER_DAY) });
}

/** The first and last day to analyse: the whole span until the reader narrows it. Hidden when there is no span. */
export function datesInput(span: Span | undefined): Input<Dates> {
  if (!span) return fixedInput({ fromMs: -Infinity, toMs: Infinity });
  const all = wholeDays(span);
  const [from, to] = [dateField("from", span), dateField("to", span)];
  const reset = html<HTMLButtonElement>`<button type="button" onclick=${() => chooseDates()}>
    ${common().allDates}
  </button>`;
  const read = (): Dates => ({
    fromMs: readDayParam("from") ?? all.fromMs,
    toMs: (readDayParam("to") ?? all.toMs - MS_PER_DAY) + MS_PER_DAY,
  });
  const element = html`<div class="field-group">
    ${labelled(common().from, from)}${labelled(common().to, to)}${reset}
  </div>`;
  return urlInput(element, read, ({ fromMs, toMs }) => {
    showDay(from, fromMs);
    showDay(to, toMs - MS_PER_DAY);
    reset.disabled = fromMs === all.fromMs && toMs === all.toMs;
  });
}
