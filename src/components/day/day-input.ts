import { type Ingredients, aggregate, type Aggregate } from "gnss-vapor/browser";
import { dateField, dayKey, readDayParam, showDay } from "../inputs/date-field.js";
import { fixedInput, labelled, urlInput, type Input } from "../inputs/url-input.js";
import { html } from "../shell/dom.js";
import { writeParams } from "../shell/url-state.js";
import { words } from "../text/day.js";

/** The days that have a delay, ascending. Their value is NaN when they are mostly empty. */
export function daysWithData(ingredients: Ingredients | undefined): Aggregate[] {
  if (!ingredients) return [];
  const days = aggregate({ timeMs: ingredients.timeMs, values: ingredients.ztdMm }, { by: "day" });
  return days.filter(({ count }) => count > 0);
}

/** The start of a day: at first the last one that is at least half covered. NaN when there is none at all. */
export function dayInput(days: readonly Aggregate[]): Input<number> {
  const last = days.at(-1);
  if (!last) return fixedInput(NaN);
  const initialMs = (days.findLast(({ value }) => Number.isFinite(value)) ?? days[0]).timeMs;
  const field = dateField("day", { firstMs: days[0].timeMs, lastMs: last.timeMs });
  const arrow = (text: string, label: string): HTMLButtonElement =>
    html<HTMLButtonElement>`<button type="button" aria-label=${label} title=${label}>${text}</button>`;
  const [previous, next] = [arrow("←", words().previous), arrow("→", words().next)];
  const aim = (button: HTMLButtonElement, day?: Aggregate): void => {
    button.disabled = !day;
    button.onclick = () => day && writeParams({ day: dayKey(day.timeMs) });
  };
  const element = html`<div class="field-group">${labelled(words().day, field)}${previous}${next}</div>`;
  return urlInput(
    element,
    () => readDayParam("day") ?? initialMs,
    (dayMs) => {
      showDay(field, dayMs);
      aim(
        previous,
        days.findLast(({ timeMs }) => timeMs < dayMs),
      );
      aim(
        next,
        days.find(({ timeMs }) => timeMs > dayMs),
      );
    },
  );
}
