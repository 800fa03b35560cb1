// What the Trend and Evidence pages share: their inputs, their names for what the library finds, and the slow fit.
import {
  differencesFrom,
  distanceKm,
  isAtStep,
  loadDailyMeans,
  loadReferences,
  MS_PER_DAY,
  NOISE_NAMES,
  startTrendWorker,
} from "gnss-vapor/browser";
import { parsePeriod, periodLabel, RAD_PER_DEG, readParam, stepEndMs, TREND_NOTES, valuesBy } from "gnss-vapor/browser";
import type {
  aggregator,
  analyseTrend,
  MethodSlope,
  ModelName,
  NoiseName,
  Params,
  Period,
  ReferenceSeries,
  SeriesChange,
  SiteStation,
} from "gnss-vapor/browser";
import type { Step, TimeSeries, TrendAnalysis, TrendNote, TrendOptions, TrendWorker } from "gnss-vapor/browser";
import * as Inputs from "npm:@observablehq/inputs";
import { sort, utcMonth } from "npm:d3";
import { html } from "npm:htl";
import { aheadOfUnseen } from "./cards.js";
import { compoundInput, fixedInput, inUrl, setInput, type Input } from "./inputs.js";
import { formatMonth, formatNumber, formatStep, t } from "./language.js";

export const NOISE_TITLES: Record<NoiseName, string> = {
  white: t("White", "Blanco"),
  ar1: "AR(1)",
  "power-law": t("Power law", "Ley de potencia"),
  "flicker-white": t("Flicker with white", "Parpadeo con blanco"),
};

export const MODEL_NAMES: Record<ModelName, string> = {
  linear: t("Straight line", "Recta"),
  seasonal: t("Line with seasons", "Recta con estacionalidad"),
};

export const METHOD_NAMES: Record<MethodSlope["method"], string> = {
  ordinary: t("Independent errors", "Errores independientes"),
  neweyWest: t("Newey–West errors", "Errores de Newey–West"),
  ar1: t("AR(1) errors", "Errores AR(1)"),
  verdict: t("The verdict", "El veredicto"),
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

export const FINDINGS = t(
  { rising: "a rise", falling: "a fall", none: "no clear trend" },
  { rising: "un aumento", falling: "una disminución", none: "una tendencia indistinguible de cero" },
);

export const HEADLINES = t(
  { rising: "Water vapour is rising at", falling: "Water vapour is falling at", none: "No clear trend at" },
  { rising: "El vapor de agua aumenta en", falling: "El vapor de agua disminuye en", none: "Sin tendencia clara en" },
);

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

export function rejectedList({ id }: Pick<SiteStation, "id">): DateList {
  return { param: `rejected.${id}`, initial: [] };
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

/** The steps found at this station that the reader has rejected. The table of steps sets it. */
export function rejectedInput({ id }: SiteStation): Input<ListedPeriod[]> {
  const paramsOf = (periods: ListedPeriod[]): Params => ({
    [rejectedList({ id }).param]: periods.map(({ label }) => label).join() || undefined,
  });
  const input = compoundInput([], listedPeriods(rejectedList({ id })), () => undefined, paramsOf);
  return Object.assign(input, { hidden: true });
}

/** A rejection still holds when another choice moves the step's date a little. */
const REJECTION_REACH_MS = 45 * MS_PER_DAY;

export function aroundRejected<Rejected extends Period>(period: Rejected): Rejected {
  return { ...period, startMs: period.startMs - REJECTION_REACH_MS, endMs: period.endMs + REJECTION_REACH_MS };
}

export function modelInput(): Input<ModelName | "best"> {
  const select = Inputs.select<ModelName | "best">(["best", "linear", "seasonal"], {
    label: t("Model", "Modelo"),
    format: (name) => (name === "best" ? t("By the evidence", "Según la evidencia") : MODEL_NAMES[name]),
  });
  return inUrl("model", select);
}

/** In years. */
export function forecastInput(): Input<number> {
  const select = Inputs.select([0, 1, 2, 5], {
    label: t("Forecast", "Pronóstico"),
    value: 1,
    format: (years) => (years === 0 ? t("None", "Ninguno") : `${years} ${t("year", "año")}${years > 1 ? "s" : ""}`),
  });
  return inUrl("forecast", select);
}

const BY_BIC = t("By BIC", "Según el BIC");

export function harmonicsInput(): Input<number | null> {
  const select = Inputs.select([null, 0, 1, 2, 3, 4, 5, 6], {
    label: t("Harmonics", "Armónicos"),
    format: (count) => String(count ?? BY_BIC),
  });
  return inUrl("harmonics", select, (count) => String(count ?? "auto"));
}

export function noiseInput(): Input<NoiseName | null> {
  const select = Inputs.select([null, ...NOISE_NAMES], {
    label: t("Noise", "Ruido"),
    format: (name) => (name ? NOISE_TITLES[name] : BY_BIC),
  });
  return inUrl("noise", select, (name) => name ?? "auto");
}

interface Reference {
  name: string;
  label: string;
  load(): TimeSeries | Promise<TimeSeries | undefined>;
}

/** Beyond this, two stations share too little of their weather. */
const NEIGHBOUR_KM = 300;
const MOST_NEIGHBOURS = 5;

function instrumentReference(series: ReferenceSeries): Reference {
  const name = `${series.instrument} ${series.site}`.trim();
  return { name, label: name, load: () => series };
}

function neighbours(station: SiteStation, stations: readonly SiteStation[]): Reference[] {
  const placeOf = ({ position }: SiteStation): { latRad: number; lonRad: number } => ({
    latRad: Number(position?.latDeg) * RAD_PER_DEG,
    lonRad: Number(position?.lonDeg) * RAD_PER_DEG,
  });
  const km = (other: SiteStation): number => distanceKm(placeOf(station), placeOf(other));
  const near = stations.filter((other) => other !== station && other.period && km(other) <= NEIGHBOUR_KM);
  return sort(near, km)
    .slice(0, MOST_NEIGHBOURS)
    .map((other) => ({
      name: other.id,
      label: `${other.id}, ${formatNumber(km(other), 0)} km`,
      load: () => loadDailyMeans(other),
    }));
}

/** Starts at the longest record of another instrument or model. A neighbour's steps look like ours, so it must be chosen. */
export async function referenceInput(
  station: SiteStation,
  stations: readonly SiteStation[],
): Promise<Input<Reference | null>> {
  const others = sort(await loadReferences(station), ({ timeMs }) => timeMs[0] - timeMs[timeMs.length - 1]);
  const choices = [...others.map(instrumentReference), null, ...neighbours(station, stations)];
  if (choices.length === 1) return fixedInput(null);
  const select = Inputs.select<Reference | null>(choices, {
    label: t("Reference", "Referencia"),
    format: (own) => own?.label ?? t("None", "Ninguna"),
  });
  return inUrl("reference", select, (own) => own?.name ?? "none");
}

/** What the search for steps works on: the daily means, and their difference from the reference. */
export async function stepSearch(
  water: TimeSeries,
  ofWater: ReturnType<typeof aggregator>,
  reference: Reference | null,
): Promise<Pick<TrendOptions, "days" | "differences">> {
  const theirs = await reference?.load();
  const days = isAtStep(water, "day") ? valuesBy(water, "day") : ofWater({ by: "day" });
  return { days, differences: theirs && differencesFrom(water, theirs) };
}

let worker: TrendWorker | undefined;

/** The library's `analyseTrend`, off the page's thread. */
export function analyseInWorker(...input: Parameters<typeof analyseTrend>): Promise<TrendAnalysis> {
  worker ??= startTrendWorker(import.meta.resolve("gnss-vapor/workers/trend"));
  return worker.analyseTrend(...input);
}

/** Dims the parts of the page marked `data-awaits` with this name, whose numbers are old, until the work is done. */
export async function awaited<Result>(name: string, work: Promise<Result>): Promise<Result> {
  const parts = document.querySelectorAll(`[data-awaits=${name}]`);
  parts.forEach((part) => (part.ariaBusy = "true"));
  return work.finally(() => parts.forEach((part) => (part.ariaBusy = null)));
}

/** The analysis behind the page's verdict, which is dimmed meanwhile and drawn before anything further down. */
export function verdictInWorker(...input: Parameters<typeof analyseTrend>): Promise<TrendAnalysis> {
  return awaited("verdict", aheadOfUnseen(analyseInWorker(...input)));
}
