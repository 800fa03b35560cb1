// Framework's Inputs, kept in the page's address, and the inputs that several pages share.
import { CONVERSION_NAMES, dayKey, MS_PER_DAY, parsePeriod, readParam, WEATHER_CHOICES } from "gnss-vapor/browser";
import { loadIngredients, loadIngredientsAround, wholeDays, writeParams, yearsInDetail } from "gnss-vapor/browser";
import type { ConversionName, Dates, Params, SiteStation, SiteStudy, Span } from "gnss-vapor/browser";
import type { Ingredients, Step, WeatherChoice } from "gnss-vapor/browser";
import * as Inputs from "npm:@observablehq/inputs";
import { html } from "npm:htl";
import { formatPercent, t, WORDS } from "./language.js";

/** What Framework's `view` follows. Its value is never undefined, which `view` would wait on. */
export type Input<Value> = HTMLElement & { value: Value };

/** Chooses on the reader's behalf, as a click on a chart does. */
export function setInput<Value>(input: Input<Value>, value: Value): void {
  input.value = value;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

/** Stands in, unseen, for an input that has nothing to choose from. */
export function fixedInput<Value>(value: Value): Input<Value> {
  return Object.assign(html`<span hidden></span>`, { value });
}

/** Writes each new value to the address. An event that brings no new value runs no cell. */
function writingToUrl<Value>(input: Input<Value>, paramsOf: (value: Value) => Params): Input<Value> {
  let last = JSON.stringify(paramsOf(input.value));
  input.addEventListener("input", (event) => {
    const params = paramsOf(input.value);
    if (JSON.stringify(params) === last) return event.stopImmediatePropagation();
    last = JSON.stringify(params);
    // Browsers refuse to change the address many times a second, so a slider waits until it is let go.
    const field = event.target as HTMLInputElement;
    if (field.type === "range") field.onchange = () => writeParams(params);
    else writeParams(params);
  });
  return input;
}

/** A select of Inputs numbers its options, and tells only the value of the chosen one. */
function optionValues<Value>(input: Input<Value>, select: HTMLSelectElement): Value[] {
  return Array.from(select.options, (_, index) => {
    select.selectedIndex = index;
    input.dispatchEvent(new Event("input"));
    return input.value;
  });
}

/**
 * Ties an `Inputs.select`, `range` or `toggle` to a parameter of the address. A value there that the input does not
 * offer leaves its default. `key` gives the parameter's text for a value.
 */
export function inUrl<Value>(param: string, input: Input<Value>, key: (value: Value) => string = String): Input<Value> {
  const field = input.querySelector("select, [type=range], [type=checkbox]") as HTMLSelectElement | HTMLInputElement;
  const [asked, initial] = [readParam(param), input.value];
  field.name = param;
  if (field instanceof HTMLSelectElement) {
    const values = optionValues(input, field);
    const keys = values.map((value, index) => (field.options[index].dataset.key = key(value)));
    input.value = asked !== undefined && keys.includes(asked) ? values[keys.indexOf(asked)] : initial;
  } else if (field.type === "checkbox") {
    if (asked === "true" || asked === "false") input.value = (asked === "true") as Value;
  } else {
    const number = Number.parseFloat(asked ?? "");
    if (number >= Number(field.min) && number <= Number(field.max)) input.value = number as Value;
    field.ariaLabel = input.querySelector("label")?.textContent ?? param;
  }
  return writingToUrl(input, (value) => ({ [param]: key(value) }));
}

/** Makes several fields one input. `show` puts a value in the fields, which answer with `setInput`. */
export function compoundInput<Value>(
  fields: (Element | undefined)[],
  value: Value,
  show: (value: Value) => void,
  paramsOf: (value: Value) => Params,
): Input<Value> {
  const element = html`<div class="field-group">${fields}</div>`;
  Object.defineProperty(element, "value", { get: () => value, set: (next: Value) => show((value = next)) });
  show(value);
  return writingToUrl(element as Input<Value>, paramsOf);
}

/** The start of the day that a parameter names, if it names one that exists. */
function readDayParam(param: string): number | undefined {
  const period = parsePeriod(readParam(param) ?? "");
  return period && period.endMs - period.startMs === MS_PER_DAY ? period.startMs : undefined;
}

/** A date of a compound input. One that is half typed, or outside the span, is not chosen, and is undone on leaving. */
function dayField(
  name: string,
  label: string,
  { firstMs, lastMs }: Span,
  onChoose: (dayMs: number) => void,
): HTMLElement & { show: (dayMs: number) => void } {
  const form = Inputs.date({ label, min: firstMs, max: lastMs, required: true });
  const field = Object.assign(form.querySelector("input") as HTMLInputElement, { name });
  let shown = "";
  const restore = (): void => void (field.value !== shown && (field.value = shown));
  field.onblur = restore;
  form.addEventListener("input", () => onChoose(field.valueAsNumber));
  return Object.assign(form, { show: (dayMs: number) => ((shown = dayKey(dayMs)), restore()) });
}

/** The start of a day, with arrows that step through the ascending days that have data. NaN when there are none. */
export function dayInput(daysMs: readonly number[], initialMs = daysMs[0]): Input<number> {
  if (daysMs.length === 0) return fixedInput(NaN);
  const choose = (dayMs?: number): void => void (dayMs !== undefined && setInput(input, dayMs));
  const span = { firstMs: daysMs[0], lastMs: daysMs[daysMs.length - 1] };
  const field = dayField("day", t("Day (UTC)", "Día (UTC)"), span, choose);
  const arrow = (text: string, label: string): HTMLElement =>
    html`<button type="button" aria-label=${label} title=${label}>${text}</button>`;
  const previous = arrow("←", t("Previous day with data", "Día anterior con datos"));
  const next = arrow("→", t("Next day with data", "Día siguiente con datos"));
  const aim = (button: HTMLElement, dayMs?: number): void => {
    button.toggleAttribute("disabled", dayMs === undefined);
    button.onclick = () => choose(dayMs);
  };
  const show = (dayMs: number): void => {
    const [before, after] = [daysMs.findLast((own) => own < dayMs), daysMs.find((own) => own > dayMs)];
    field.show(dayMs);
    aim(previous, before);
    aim(next, after);
  };
  const input = compoundInput([field, previous, next], readDayParam("day") ?? initialMs, show, (dayMs) => ({
    day: dayKey(dayMs),
  }));
  return input;
}

/** `asked` is what the reader has set, without bounds where the station's record gives them. */
export type ChosenDates = Dates & { asked: Dates };
export type DatesInput = Input<ChosenDates> & { choose: (dates?: Partial<Dates>) => void };
const ALL_DATES: Dates = { fromMs: -Infinity, toMs: Infinity };

/** The first and last day to analyse: the whole span until the reader narrows it. `choose()` is all dates. */
export function datesInput(span: Span | undefined): DatesInput {
  if (!span) return Object.assign(fixedInput({ ...ALL_DATES, asked: ALL_DATES }), { choose: () => undefined });
  const all = wholeDays(span);
  const bounded = (asked: Dates): ChosenDates => ({
    fromMs: Number.isFinite(asked.fromMs) ? asked.fromMs : all.fromMs,
    toMs: Number.isFinite(asked.toMs) ? asked.toMs : all.toMs,
    asked,
  });
  const choose = (change: Partial<Dates> = ALL_DATES): void =>
    setInput(input, bounded({ ...input.value.asked, ...change }));
  const from = dayField("from", t("From", "Desde"), span, (fromMs) => choose({ fromMs }));
  const to = dayField("to", t("To", "Hasta"), span, (lastMs) => choose({ toMs: lastMs + MS_PER_DAY }));
  const reset = html`<button type="button" onclick=${() => choose()}>${t("All dates", "Todas")}</button>`;
  const keyOf = (dayMs: number): string | undefined => (Number.isFinite(dayMs) ? dayKey(dayMs) : undefined);
  const input = compoundInput(
    [from, to, reset],
    bounded({ fromMs: readDayParam("from") ?? -Infinity, toMs: (readDayParam("to") ?? Infinity) + MS_PER_DAY }),
    ({ fromMs, toMs }) => {
      from.show(fromMs);
      to.show(toMs - MS_PER_DAY);
      reset.toggleAttribute("disabled", fromMs === all.fromMs && toMs === all.toMs);
    },
    ({ asked }) => ({ from: keyOf(asked.fromMs), to: keyOf(asked.toMs - MS_PER_DAY) }),
  );
  return Object.assign(input, { choose });
}

/**
 * Gives the station's ingredients. A long series comes at one value an hour, which this then says, and again at its
 * full rate for the years that the dates narrow to.
 */
export function ingredientsInput(station: SiteStation, dates: Input<Dates>): Input<Promise<Ingredients | undefined>> {
  const value = loadIngredientsAround(station, dates.value);
  if (!station.years) return fixedInput(value);
  const loadAll = (): void => {
    dates.removeEventListener("input", follow);
    note.hidden = true;
    setInput(note, loadIngredients(station));
  };
  const words = t(
    "This record is long, so these results use one value an hour. Dates within two calendar years use every value.",
    "Este registro es largo, así que estos resultados usan un valor por hora. Con fechas de uno o dos años naturales se usan todos.",
  );
  const label = t("Load every value (large)", "Cargar todos los valores (pesado)");
  const note = Object.assign(
    html`<p class="hourly">${words} <button type="button" onclick=${loadAll}>${label}</button></p>`,
    { value },
  );
  let loaded = yearsInDetail(station, dates.value).join();
  function follow(): void {
    const years = yearsInDetail(station, dates.value).join();
    note.hidden = years !== "";
    if (years !== loaded) setInput(note, loadIngredientsAround(station, dates.value));
    loaded = years;
  }
  dates.addEventListener("input", follow);
  follow();
  return note;
}

export function stationLabel({ id, name }: SiteStation): string {
  return name && name !== id ? `${id} · ${name}` : id;
}

/** Starts at the first station that `suits` the page: by default, one that has delays. A study has at least one. */
export function stationInput(
  { stations }: { stations: readonly SiteStation[] },
  suits = (station: SiteStation): boolean => station.period !== undefined,
): Input<SiteStation> {
  const select = Inputs.select(stations, { label: WORDS.station, value: stations.find(suits), format: stationLabel });
  return inUrl("station", select, (station) => station.id);
}

export const WEATHER_NAMES: Record<WeatherChoice, string> = {
  auto: t("Best available", "La mejor disponible"),
  measured: t("Measured only", "Solo medida"),
  model: t("Model only", "Solo modelo"),
  reanalysis: t("Reanalysis only", "Solo reanálisis"),
  nearby: t("Nearby station only", "Solo estación cercana"),
};

export const CONVERSION_TITLES: Record<ConversionName, string> = {
  bevis: "Bevis",
  thayer: "Thayer",
  sapucci: "Sapucci",
  "emardson-derks": "Emardson–Derks",
  "tm-file": t("Tm from the file", "Tm del archivo"),
  "tm-grid": t("Tm from a grid", "Tm de una malla"),
  metutil: t("GAMIT metutil", "metutil de GAMIT"),
};

const STEP_NAMES: Record<Step, string> = t(
  { day: "Day", month: "Month", year: "Year" },
  { day: "Día", month: "Mes", year: "Año" },
);

export function weatherInput({ weather }: SiteStudy): Input<WeatherChoice> {
  const [label, format] = [t("Weather", "Meteorología"), (choice: WeatherChoice) => WEATHER_NAMES[choice]];
  return inUrl("met", Inputs.select(WEATHER_CHOICES, { label, format, value: weather.source }));
}

export function conversionInput({ weather }: SiteStudy): Input<ConversionName> {
  const [label, format] = [t("Conversion", "Conversión"), (name: ConversionName) => CONVERSION_TITLES[name]];
  return inUrl("conversion", Inputs.select(CONVERSION_NAMES, { label, format, value: weather.conversion }));
}

/** `method` of `aggregate`. */
export function aggregationInput(): Input<string> {
  const methods = new Map([
    [t("Mean", "Media"), "mean"],
    [t("Published sums", "Sumas publicadas"), "published-sum"],
  ]);
  return inUrl("aggregation", Inputs.select(methods, { label: t("Aggregation", "Agregación") }));
}

/** `by` of `aggregate`. */
export function stepInput(): Input<Step> {
  const [label, format] = [t("Step", "Paso"), (step: Step) => STEP_NAMES[step]];
  return inUrl("by", Inputs.select<Step>(["day", "month", "year"], { label, format, value: "month" }));
}

/** `minCoverage` of `aggregate`; null leaves each step its own default. */
export function coverageInput(): Input<number | null> {
  const select = Inputs.select([null, 0, 0.25, 0.5, 0.8, 0.95], {
    label: t("Least coverage", "Cobertura mínima"),
    format: (share) => (share === null ? t("Standard", "Estándar") : formatPercent(share)),
  });
  return inUrl("coverage", select, (share) => String(share ?? "standard"));
}

export function alphaInput(): Input<number> {
  const label = t("Significance level α", "Nivel de significancia α");
  return inUrl("alpha", Inputs.select([0.01, 0.05, 0.1], { label, value: 0.05, format: (p) => formatPercent(p) }));
}
