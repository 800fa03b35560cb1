// The Trend page's lists of dates, and its names for what the library finds.
import { parsePeriod, periodLabel, readParam, stepEndMs, TREND_NOTES } from "gnss-vapor/browser";
import type { MethodSlope, ModelName, Period, SeriesChange, SiteStation, Step, TrendNote } from "gnss-vapor/browser";
import * as Inputs from "npm:@observablehq/inputs";
import { utcMonth } from "npm:d3";
import { html } from "npm:htl";
import { compoundInput, fixedInput, setInput, type Input } from "./inputs.js";
import { formatMonth, formatStep, t } from "./language.js";

export const MODEL_NAMES: Record<ModelName, string> = {
  linear: t("Straight line", "Recta"),
  seasonal: t("Line with seasons", "Recta con estacionalidad"),
};

export const METHOD_NAMES: Record<MethodSlope["method"], string> = {
  ordinary: t("Independent errors", "Errores independientes"),
  neweyWest: t("Newey–West errors", "Errores de Newey–West"),
  ar1: t("AR(1) errors", "Errores AR(1)"),
  sen: t("Sen's slope, Mann–Kendall", "Pendiente de Sen, Mann–Kendall"),
};

export const CHANGE_NAMES: Record<SeriesChange["kind"], string> = {
  products: t("Products", "Productos"),
  frame: t("Reference frame", "Marco de referencia"),
  antenna: t("Antenna", "Antena"),
  receiver: t("Receiver", "Receptor"),
  producer: t("Source of delays", "Origen de los retardos"),
  weather: t("Source of pressure", "Origen de la presión"),
};

export const NOTES = t<Record<TrendNote, string>>(TREND_NOTES, {
  tooFew: "Hay muy pocos valores para una tendencia: una recta necesita tres, y uno más por cada salto.",
  constant: "Todos los valores son iguales: no hay tendencia que estimar ni residuos que probar.",
  tooFewForSeasons:
    "El modelo estacional necesita al menos siete valores repartidos en el año, y uno más por cada salto.",
  yearlyValues: "Los valores anuales no tienen estacionalidad, así que solo se ajusta la recta.",
  untestable: "Un modelo se ajusta de forma exacta, o solo le sobra un valor, y sus residuos no se pueden probar.",
  underOneYear: "La serie cubre menos de un año: su pendiente es la de la temporada, no una tendencia.",
  underTwoYears: "La serie cubre menos de dos años: apenas se puede separar la tendencia de la estacionalidad.",
  tooFewForMannKendall:
    "La prueba de Mann–Kendall necesita seis pares de valores distintos del mismo mes en años diferentes.",
  stepIgnored: "Se omitió un salto: necesita valores antes y después, y entre él y el siguiente.",
  harmonicsIgnored: "Los valores no admiten tantos armónicos, así que su número se eligió por BIC.",
  noiseIgnored: "Quedan muy pocos residuos para ajustar ese modelo de ruido, así que se supone ruido blanco.",
  referenceIgnored: "La referencia cubre muy poco de la serie y no se usó para buscar saltos.",
});

/** A station's own parameter, which lists years, months or days as 2011, 2011-04 or 2011-04-17. */
interface DateList {
  param: string;
  initial: string[];
}

export function leftOutList({ id }: SiteStation): DateList {
  return { param: `without.${id}`, initial: [] };
}

/** Starts with the steps of study.yaml. */
export function stepList({ id, steps }: SiteStation): DateList {
  return { param: `steps.${id}`, initial: steps.map((step) => periodLabel(step.timeMs, "day")) };
}

export type ListedPeriod = Period & { label: string };

function periodsOf(labels: string[]): ListedPeriod[] {
  return [...new Set(labels)].sort().flatMap((label) => {
    const period = parsePeriod(label);
    return period ? { ...period, label } : [];
  });
}

export function listedPeriods({ param, initial }: DateList): ListedPeriod[] {
  return periodsOf(readParam(param)?.split(",") ?? initial);
}

/** Adds a date to a list, or removes it if it is there. */
export function toggleDate(input: Input<ListedPeriod[]>, label: string): void {
  const labels = input.value.map((period) => period.label);
  setInput(input, periodsOf(labels.includes(label) ? labels.filter((own) => own !== label) : [...labels, label]));
}

/** Leaves out a value's month, or the year of a yearly value; or brings back the period that holds the value. */
export function toggleLeftOut(input: Input<ListedPeriod[]>, timeMs: number, by: Step): void {
  const covering = input.value.find(({ startMs, endMs }) => startMs <= timeMs && endMs >= stepEndMs(timeMs, by));
  toggleDate(input, covering?.label ?? periodLabel(timeMs, by === "year" ? "year" : "month"));
}

/** A field with a button that adds its date to a list, and the list's dates as buttons that remove them. */
function listInput(list: DateList, name: string, action: string, form: Input<Date | null>): Input<ListedPeriod[]> {
  const field = Object.assign(form.querySelector("select, input") as HTMLElement, { name });
  const add = (): void => {
    const label = form.value && periodLabel(Number(form.value), field instanceof HTMLSelectElement ? "month" : "day");
    if (label && !input.value.some((period) => period.label === label)) toggleDate(input, label);
    form.value = null;
  };
  const chip = ({ label, startMs }: ListedPeriod): HTMLElement => {
    const text = formatStep(startMs, (["year", "month", "day"] as const)[label.split("-").length - 1]);
    const says = `${form.querySelector("label")?.textContent}: ${t("remove", "quitar")} ${text}`;
    const remove = (): void => (toggleDate(input, label), field.focus({ preventScroll: true }));
    return html`<button type="button" aria-label=${says} onclick=${remove}>${text} ×</button>`;
  };
  const chips = html`<span class="chips"></span>`;
  if (field instanceof HTMLInputElement) field.onkeydown = ({ key }) => void (key === "Enter" && add());
  const input = compoundInput(
    [form, html`<button type="button" onclick=${add}>${action}</button>`, chips],
    listedPeriods(list),
    (periods) => chips.replaceChildren(...periods.map(chip)),
    (periods) => ({
      [list.param]: periods.length + list.initial.length === 0 ? undefined : periods.map(({ label }) => label).join(),
    }),
  );
  return input;
}

export function leftOutInput(station: SiteStation): Input<ListedPeriod[]> {
  if (!station.period) return fixedInput([]);
  const { firstMs, lastMs } = station.period;
  const select = Inputs.select([null, ...utcMonth.range(utcMonth.floor(new Date(firstMs)), new Date(lastMs + 1))], {
    label: t("Months left out", "Meses excluidos"),
    format: (month) => (month ? formatMonth(month) : t("Choose…", "Elija…")),
  });
  return listInput(leftOutList(station), "without", t("Leave out", "Excluir"), select);
}

export function stepsInput(station: SiteStation): Input<ListedPeriod[]> {
  if (!station.period) return fixedInput([]);
  const { firstMs: min, lastMs: max } = station.period;
  const date = Inputs.date({ label: t("Jumps in level", "Saltos de nivel"), min, max });
  return listInput(stepList(station), "steps", t("Add", "Añadir"), date);
}
