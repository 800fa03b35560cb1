import { parsePeriod, periodLabel, MS_PER_DAY } from "gnss-vapor/browser";
import { html } from "../shell/dom.js";
import { readParam, writeParams } from "../shell/url-state.js";

/** The times of the first and the last value. */
export interface Span {
  firstMs: number;
  lastMs: number;
}

export function startOfDay(timeMs: number): number {
  return Math.floor(timeMs / MS_PER_DAY) * MS_PER_DAY;
}

/** Such as 2011-01-02. */
export function dayKey(timeMs: number): string {
  return periodLabel(timeMs, "day");
}

/** The start of the day that a URL parameter names, if it names one that exists. */
export function readDayParam(param: string): number | undefined {
  const period = parsePeriod(readParam(param) ?? "");
  return period && period.endMs - period.startMs === MS_PER_DAY ? period.startMs : undefined;
}

/** A date field that writes to the URL. A half-typed date, which lies outside the span, is not written, and is undone on leaving. */
export function dateField(param: string, span: Span): HTMLInputElement {
  const [min, max] = [dayKey(span.firstMs), dayKey(span.lastMs)];
  const field = html<HTMLInputElement>`<input type="date" name=${param} min=${min} max=${max} required />`;
  field.onchange = () => field.validity.valid && writeParams({ [param]: field.value });
  field.onblur = () => field.validity.valid || (field.value = field.dataset.day ?? "");
  return field;
}

/** Leaves a field alone when it already shows the day, since setting it would interrupt typing. */
export function showDay(field: HTMLInputElement, timeMs: number): void {
  field.dataset.day = dayKey(timeMs);
  if (field.value !== dayKey(timeMs)) field.value = dayKey(timeMs);
}
