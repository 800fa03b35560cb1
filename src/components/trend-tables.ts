// The tables of the Trend and Evidence pages, and the chart that lists slopes as one.
import { adjustedForMany, annualAmplitude, dayKey, defaultMinCoverage, perYear } from "gnss-vapor/browser";
import type { CsvRow, Dates, DurbinWatsonTest, MonthlyRow, SeriesChange, SiteStation } from "gnss-vapor/browser";
import type { ChangePoint, MethodSlope, Step, TrendAnalysis, TrendModel } from "gnss-vapor/browser";
import * as Plot from "npm:@observablehq/plot";
import { html } from "npm:htl";
import { chartCard } from "./cards.js";
import { ZONES } from "./durbin-watson.js";
import type { Input } from "./inputs.js";
import {
  formatDay,
  formatInterval,
  formatNumber,
  formatP,
  formatSigned,
  formatWithError,
  statedP,
  t,
  WORDS,
} from "./language.js";
import { COLORS, house, tip } from "./marks.js";
import { numberColumn, pageLink, tableCard } from "./table.js";
import { analyseInWorker, aroundRejected, CHANGE_NAMES, leftOutList, listedPeriods, MODEL_NAMES } from "./trend.js";
import { METHOD_NAMES, rejectedList, stepList, toggleDate } from "./trend.js";
import type { ListedPeriod } from "./trend.js";

type Estimated = Parameters<typeof formatWithError>[0];

/** `key` is its name in the download. A score is better where it is lower. */
interface Measure {
  key: string;
  label: string;
  of: (model: TrendModel) => Estimated | number | undefined;
  digits?: number | "p";
  isScore?: boolean;
}

function measuresOf([line]: TrendModel[], by: Step): Measure[] {
  const jump = (timeMs: number): Measure => ({
    key: `step_${dayKey(timeMs)}_mm`,
    label: `${t("Jump on", "Salto del")} ${formatDay(timeMs)} (mm)`,
    of: ({ coefficients }) => coefficients.find((term) => term.timeMs === timeMs),
  });
  const held = line.heldOut ? t(`, last ${line.heldOut.n} held out`, `, últimos ${line.heldOut.n} reservados`) : "";
  const labels = {
    slope: t("Slope (mm/year)", "Pendiente (mm/año)"),
    amplitude: t("Annual amplitude (mm)", "Amplitud anual (mm)"),
    heldOut: `${t("Forecast error", "Error de pronóstico")}${held} (mm RMS)`,
    phi: t("AR(1) coefficient φ", "Coeficiente AR(1) φ"),
    exactP: t("Exact p, positive autocorrelation", "p exacto, autocorrelación positiva"),
    ljungBox: t("Ljung–Box p", "p de Ljung–Box"),
  };
  return [
    { key: "slope_mm_per_year", label: labels.slope, of: ({ slope }) => perYear(slope, by) },
    ...line.coefficients.flatMap(({ timeMs }) => (timeMs === undefined ? [] : jump(timeMs))),
    { key: "annual_amplitude_mm", label: labels.amplitude, of: annualAmplitude },
    { key: "r_squared", label: "R²", of: (fit) => fit.rSquared, digits: 3 },
    { key: "aic", label: "AIC", of: (fit) => fit.diagnostics?.aic, isScore: true },
    { key: "bic", label: "BIC", of: (fit) => fit.diagnostics?.bic, isScore: true },
    { key: "held_out_rmse_mm", label: labels.heldOut, of: (fit) => fit.heldOut?.rmse, digits: 2, isScore: true },
    { key: "ar1_phi", label: labels.phi, of: (fit) => fit.diagnostics?.ar1?.phi, digits: 2 },
    { key: "durbin_watson", label: "Durbin–Watson d", of: (fit) => fit.diagnostics?.durbinWatson.d, digits: 3 },
    { key: "p_positive", label: labels.exactP, of: (fit) => fit.diagnostics?.durbinWatson.pPositive, digits: "p" },
    {
      key: "ljung_box_p",
      label: labels.ljungBox,
      of: (fit) => fit.diagnostics?.autocorrelation.ljungBox.p,
      digits: "p",
    },
  ];
}

export function modelsCard({ id }: SiteStation, models: TrendModel[], by: Step): HTMLElement {
  const measures = measuresOf(models, by);
  const cell = ({ of, digits, isScore }: Measure, model: TrendModel): string | Node => {
    const value = of(model);
    if (typeof value === "object") return formatWithError(value);
    const shown = digits === "p" ? formatP(value) : formatNumber(value, digits);
    return isScore && models.some((other) => Number(value) < Number(of(other)))
      ? html`<strong>${shown}</strong>`
      : shown;
  };
  const plain = (value: ReturnType<Measure["of"]>): number | undefined =>
    typeof value === "object" ? value.value : value;
  return tableCard<Measure>({
    name: "models",
    title: t("The two models", "Los dos modelos"),
    subtitle: t(
      "By ordinary least squares, ± one standard error. Bold marks the better score.",
      "Por mínimos cuadrados ordinarios, ± un error estándar. En negrita, el mejor resultado.",
    ),
    station: id,
    columns: [
      { label: t("Measure", "Medida"), cell: (measure) => measure.label },
      ...models.map((model) => ({
        label: MODEL_NAMES[model.name],
        numeric: true,
        cell: (row: Measure) => cell(row, model),
      })),
    ],
    rows: measures,
    csv: () =>
      models.map((model) => ({
        model: model.name,
        ...Object.fromEntries(measures.map(({ key, of }) => [key, plain(of(model))])),
      })),
  });
}

/** One row for each method, with its interval. `level` is the intervals', as text. */
export function slopesCard(
  { id }: SiteStation,
  model: TrendModel,
  byMethod: MethodSlope[],
  level: string,
  digits: number,
): HTMLElement {
  const slopes = byMethod.map((own, row) => ({ ...own, y: row + 0.7 }));
  return chartCard({
    name: "slopes",
    station: id,
    title: t("The slope, by several methods", "La pendiente, por varios métodos"),
    subtitle: t(
      `With ${level} intervals. One that crosses zero shows no trend.`,
      `Con intervalos del ${level}. El que cruza el cero no muestra tendencia.`,
    ),
    plot: (width) =>
      Plot.plot(
        house({
          width,
          height: 40 * slopes.length + 42,
          marginTop: 2,
          marginLeft: 10,
          x: { label: t("Slope (mm/year)", "Pendiente (mm/año)"), nice: true },
          y: { domain: [slopes.length, 0], axis: null, grid: false },
          marks: [
            Plot.ruleX([0], { stroke: COLORS.faint }),
            Plot.text(slopes, {
              y: "y",
              dy: -14,
              frameAnchor: "left",
              fontSize: 12,
              fill: COLORS.ink,
              stroke: COLORS.surface,
              text: (d: MethodSlope) => `${METHOD_NAMES[d.method]}: ${formatSigned(d.value, digits)} (${statedP(d.p)})`,
            }),
            Plot.ruleY(slopes, {
              y: "y",
              x1: (d: MethodSlope) => d.interval[0],
              x2: (d: MethodSlope) => d.interval[1],
              stroke: COLORS.water,
              strokeWidth: 2,
            }),
            Plot.dot(slopes, { x: "value", y: "y", r: 4, fill: COLORS.water }),
            tip(slopes, {
              x: "value",
              y: "y",
              nearest: "y",
              lines: (d) => [METHOD_NAMES[d.method], formatInterval(d.interval, digits)],
            }),
          ],
        }),
      ),
    csv: () =>
      slopes.map(({ method, value, interval, p }) => ({
        model: ["sen", "verdict"].includes(method) ? "" : model.name,
        method,
        slope_mm_per_year: value,
        lower_mm_per_year: interval[0],
        upper_mm_per_year: interval[1],
        p,
      })),
  });
}

/** The changes of products, frame, antenna or source, each with a box that fits a jump there. */
export function changesCard({ id }: SiteStation, changes: SeriesChange[], steps: Input<ListedPeriod[]>): HTMLElement {
  const jumpBox = ({ timeMs }: SeriesChange): HTMLElement => {
    const label = `${t("Fit a jump on", "Ajustar un salto el")} ${formatDay(timeMs)}`;
    const box = html<HTMLInputElement>`<input type="checkbox" aria-label=${label} />`;
    const follow = (): void => void (box.checked = steps.value.some((step) => step.label === dayKey(timeMs)));
    box.onchange = () => toggleDate(steps, dayKey(timeMs));
    steps.addEventListener("input", follow);
    follow();
    return box;
  };
  return tableCard<SeriesChange>({
    name: "changes",
    title: t("Changes in the data", "Cambios en los datos"),
    station: id,
    columns: [
      { label: t("Date", "Fecha"), cell: ({ timeMs }) => formatDay(timeMs) },
      { label: t("What changed", "Qué cambió"), cell: ({ kind }) => CHANGE_NAMES[kind] },
      { label: t("Before", "Antes"), cell: ({ from }) => from },
      { label: t("After", "Después"), cell: ({ to }) => to },
      { label: t("Fit a jump", "Ajustar un salto"), cell: jumpBox },
    ],
    rows: changes,
    pageSize: 6,
    csv: () => changes.map(({ timeMs, kind, from, to }) => ({ time: new Date(timeMs), kind, from, to })),
  });
}

/** The table is made anew for each choice, and the box that made the choice must get the focus back. */
let toggledMs: number | undefined;

/** The steps that the search found, each with a box that accepts or rejects it. */
export function stepsCard({ id }: SiteStation, steps: ChangePoint[], rejected: Input<ListedPeriod[]>): HTMLElement {
  const acceptBox = ({ timeMs, isAccepted }: ChangePoint): HTMLElement => {
    const label = `${t("Allow for the step of", "Tener en cuenta el salto del")} ${formatDay(timeMs)}`;
    const box = html<HTMLInputElement>`<input type="checkbox" aria-label=${label} checked=${isAccepted} />`;
    box.onchange = () => {
      const rejection = rejected.value
        .map(aroundRejected)
        .find(({ startMs, endMs }) => timeMs >= startMs && timeMs < endMs);
      toggledMs = timeMs;
      toggleDate(rejected, rejection?.label ?? dayKey(timeMs));
    };
    if (toggledMs === timeMs)
      requestAnimationFrame(() => ((toggledMs = undefined), box.focus({ preventScroll: true })));
    return box;
  };
  const explanation = ({ matches }: ChangePoint): string =>
    matches.map(({ kind, timeMs }) => `${CHANGE_NAMES[kind as SeriesChange["kind"]]}, ${formatDay(timeMs)}`).join("; ");
  return tableCard<ChangePoint>({
    name: "steps",
    title: t("Steps found", "Saltos hallados"),
    subtitle: t(
      "Nature can jump too. Clear a box if you think that a step is not the equipment's or the processing's.",
      "La naturaleza también da saltos. Desmarque la casilla si cree que uno no se debe al equipo ni al procesamiento.",
    ),
    station: id,
    columns: [
      { label: t("Date", "Fecha"), cell: ({ timeMs }) => formatDay(timeMs) },
      {
        label: t("Step (mm)", "Salto (mm)"),
        numeric: true,
        cell: (step) => formatWithError({ value: step.stepMm, standardError: step.standardErrorMm }),
      },
      {
        label: t("Logged change near it", "Cambio registrado cercano"),
        cell: (step) => explanation(step) || t("None", "Ninguno"),
      },
      { label: t("Allow for it", "Tenerlo en cuenta"), cell: acceptBox },
    ],
    rows: steps,
    csv: () =>
      steps.map(({ timeMs, stepMm, standardErrorMm, isAccepted, matches }) => ({
        time: new Date(timeMs),
        step_mm: stepMm,
        error_mm: standardErrorMm,
        accepted: Number(isAccepted),
        matches: matches.map(({ kind }) => kind).join(" "),
      })),
  });
}

interface Choices {
  dates: Dates;
  aggregation: string;
  coverage: number | null;
  alpha: number;
}

/** With the months that the reader has left out of that station, and its jumps. */
function analyseStation(station: SiteStation, months: MonthlyRow[], choices: Choices): Promise<TrendAnalysis> {
  const { dates, aggregation, alpha } = choices;
  const coverage = choices.coverage ?? defaultMinCoverage("month");
  const leftOut = listedPeriods(leftOutList(station));
  const rows = months
    .filter(({ timeMs }) => timeMs >= dates.fromMs && timeMs < dates.toMs)
    .filter(({ timeMs }) => !leftOut.some(({ startMs, endMs }) => timeMs >= startMs && timeMs < endMs))
    .map((row) => ({
      timeMs: row.timeMs,
      value: aggregation === "published-sum" ? row.publishedSumMm : row.coverage >= coverage ? row.pwMm : NaN,
    }));
  const stepsMs = listedPeriods(stepList(station)).map((period) => period.startMs);
  const rejected = listedPeriods(rejectedList(station)).map(aroundRejected);
  return analyseInWorker(rows, { by: "month", alpha, stepsMs, rejected, forecastSteps: 0 });
}

type StationTrend = TrendAnalysis & { station: SiteStation; adjustedP: number };

/** From the stored monthly values, so that no other station's series is loaded. It stops once `invalidation` resolves. */
export async function analyseStations(
  stations: SiteStation[],
  monthly: Map<string, MonthlyRow[]>,
  choices: Choices,
  invalidation: Promise<void>,
): Promise<StationTrend[]> {
  let isWanted = true;
  void invalidation.then(() => (isWanted = false));
  const analyses: TrendAnalysis[] = [];
  for (const station of stations)
    if (isWanted) analyses.push(await analyseStation(station, monthly.get(station.id) ?? [], choices));
  const adjusted = adjustedForMany(analyses.map(({ verdict }) => verdict?.slopePerYear.p ?? NaN));
  return analyses.map((analysis, index) => ({ ...analysis, station: stations[index], adjustedP: adjusted[index] }));
}

function verdictCell({ verdict, notes, adjustedP, alpha }: StationTrend): string | Node {
  if (notes.includes("constant")) return t("Constant values", "Valores constantes");
  if (!verdict) return t("Too few months", "Muy pocos meses");
  const shown = formatWithError(verdict.slopePerYear);
  return adjustedP < alpha ? html`<strong>${shown}</strong>` : shown;
}

function stationCsv({ station: { id }, n, linear, verdict, adjustedP }: StationTrend): CsvRow {
  const test = linear?.diagnostics?.durbinWatson;
  return {
    station: id,
    n,
    best_model: verdict?.model,
    trend_mm_per_year: verdict?.slopePerYear.value,
    trend_error_mm_per_year: verdict?.slopePerYear.standardError,
    direction: verdict?.direction,
    slope_mm_per_month: linear?.slope.value,
    intercept_mm: linear?.coefficients[0].value,
    r_squared: linear?.rSquared,
    d: test?.d,
    d_lower: test?.bounds.lower,
    d_upper: test?.bounds.upper,
    p_positive: test?.pPositive,
    zone: test?.zone,
    p: verdict?.slopePerYear.p,
    adjusted_p: adjustedP,
    noise: verdict?.noise,
    steps: verdict?.stepsMs.length,
  };
}

/** Each station's verdict, and the published study's test of the straight line. */
export function stationsCard(trends: StationTrend[]): HTMLElement {
  const test = ({ linear }: StationTrend): DurbinWatsonTest | undefined => linear?.diagnostics?.durbinWatson;
  const zoneName = (own?: DurbinWatsonTest): string => (own ? ZONES[own.zone].label : "–");
  return tableCard<StationTrend>({
    name: "stations",
    title: t("All stations", "Todas las estaciones"),
    columns: [
      {
        label: WORDS.station,
        cell: ({ station: { id } }) => pageLink(id, "trend", { station: id }),
        sortBy: (row) => row.station.id,
      },
      {
        ...numberColumn(t("Trend (mm/year)", "Tendencia (mm/año)"), (row) => row.verdict?.slopePerYear.value),
        cell: verdictCell,
      },
      numberColumn(t("Adjusted p", "p ajustado"), (row) => row.adjustedP, formatP),
      numberColumn(t("Line's slope (mm/month)", "Pendiente de la recta (mm/mes)"), (row) => row.linear?.slope.value, 3),
      numberColumn(t("Intercept (mm)", "Intercepto (mm)"), (row) => row.linear?.coefficients[0].value),
      numberColumn("R²", (row) => row.linear?.rSquared, 3),
      numberColumn("n", (row) => row.n, 0),
      numberColumn("d", (row) => test(row)?.d, 3),
      numberColumn("dL", (row) => test(row)?.bounds.lower, 2),
      numberColumn("dU", (row) => test(row)?.bounds.upper, 2),
      numberColumn(t("Exact p", "p exacto"), (row) => test(row)?.pPositive, formatP),
      { label: t("Autocorrelation", "Autocorrelación"), cell: (row) => zoneName(test(row)) },
    ],
    rows: trends,
    pageSize: 10,
    csv: () => trends.map(stationCsv),
  });
}
