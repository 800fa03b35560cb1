import { utcMonth } from "npm:d3";
import { parsePeriod, periodLabel, type Period, type SiteStation } from "gnss-vapor/browser";
import { dayKey } from "../inputs/date-field.js";
import { selectInput } from "../inputs/select.js";
import { fixedInput, labelled, urlInput, type Input } from "../inputs/url-input.js";
import { html } from "../shell/dom.js";
import { formatMonth, formatStep } from "../shell/format.js";
import { words } from "../text/trend.js";
import { leftOutList, stepList, type DateList } from "./choices.js";
import type { ModelChoice } from "./view.js";

const STEP_BY_PARTS = ["year", "month", "day"] as const;

export function modelInput(): Input<ModelChoice> {
  const format = (choice: ModelChoice): string => (choice === "best" ? words().bestModel : words().models[choice]);
  return selectInput<ModelChoice>({
    param: "model",
    label: words().model,
    values: ["best", "linear", "seasonal"],
    format,
  });
}

export function forecastInput(): Input<number> {
  return selectInput({
    param: "forecast",
    label: words().forecast,
    values: [0, 1, 2, 5],
    initial: 1,
    format: words().years,
  });
}

/** A field with a button that adds its date to a list, and the list's dates as buttons that remove them. */
function listInput(
  list: DateList,
  label: string,
  action: string,
  field: HTMLInputElement | HTMLSelectElement,
): Input<Period[]> {
  const chips = html`<span class="chips"></span>`;
  const chip = (date: string): HTMLElement => {
    const text = formatStep(parsePeriod(date)?.startMs ?? NaN, STEP_BY_PARTS[date.split("-").length - 1]);
    const remove = (): void => {
      list.toggle(date);
      field.focus({ preventScroll: true });
    };
    return html`<button type="button" aria-label=${words().remove(label, text)} onclick=${remove}>${text} ×</button>`;
  };
  const add = (event: Event): void => {
    event.preventDefault();
    if (parsePeriod(field.value) && !list.labels().includes(field.value)) list.toggle(field.value);
    field.value = "";
  };
  const element = html`<form class="field-group date-list" onsubmit=${add}>
    ${labelled(label, field)}<button>${action}</button>${chips}
  </form>`;
  return urlInput(element, list.periods, () => chips.replaceChildren(...list.labels().map(chip)));
}

export function leftOutInput({ id, period }: SiteStation): Input<Period[]> {
  if (!period) return fixedInput([]);
  const months = utcMonth.range(utcMonth.floor(new Date(period.firstMs)), new Date(period.lastMs + 1));
  const select = html<HTMLSelectElement>`<select name="without">
    <option value="">${words().chooseMonth}</option>
  </select>`;
  select.append(...months.map((month) => new Option(formatMonth(month), periodLabel(Number(month), "month"))));
  return listInput(leftOutList(id), words().monthsLeftOut, words().leaveOut, select);
}

export function stepsInput(station: SiteStation): Input<Period[]> {
  if (!station.period) return fixedInput([]);
  const [min, max] = [station.period.firstMs, station.period.lastMs].map(dayKey);
  const field = html<HTMLInputElement>`<input type="date" name="steps" min=${min} max=${max} />`;
  return listInput(stepList(station), words().stepDates, words().addStep, field);
}
