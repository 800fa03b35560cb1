import { periodLabel, type TrendModel, perYear } from "gnss-vapor/browser";
import { tableCard } from "../cards/table-card.js";
import { html } from "../shell/dom.js";
import { formatDay, formatNumber } from "../shell/format.js";
import { words } from "../text/trend.js";
import { formatP, formatWithError } from "./numbers.js";
import type { Trend } from "./view.js";

interface Measure {
  /** Its name in the download. */
  key: string;
  label: string;
  value: (model: TrendModel) => number | undefined;
  format: (value: number | undefined, model: TrendModel) => string;
  isLowerBetter?: boolean;
}

const decimals = (digits: number) => (value: number | undefined) => formatNumber(value, digits);

function stepMeasure(timeMs: number): Measure {
  const stepsOf = (model: TrendModel): TrendModel["coefficients"] =>
    model.coefficients.filter((term) => term.timeMs === timeMs);
  return {
    key: `step_${periodLabel(timeMs, "day")}_mm`,
    label: words().compare.step(formatDay(timeMs)),
    value: (model) => stepsOf(model)[0].value,
    format: (_, model) => formatWithError(stepsOf(model)[0]),
  };
}

function annualAmplitude({ coefficients }: TrendModel): number | undefined {
  const terms = coefficients.filter(({ term }) => term.startsWith("annual")).map(({ value }) => value);
  return terms.length === 0 ? undefined : Math.hypot(...terms);
}

function measuresOf({ by, models: [line] }: Trend): Measure[] {
  const text = words().compare;
  return [
    {
      key: "slope_mm_per_year",
      label: text.slope,
      value: ({ slope }) => perYear(slope, by).value,
      format: (_, { slope }) => formatWithError(perYear(slope, by)),
    },
    ...line.coefficients.flatMap(({ timeMs }) => (timeMs === undefined ? [] : stepMeasure(timeMs))),
    { key: "annual_amplitude_mm", label: text.amplitude, value: annualAmplitude, format: decimals(1) },
    { key: "r_squared", label: "R²", value: ({ rSquared }) => rSquared, format: decimals(3) },
    {
      key: "aic",
      label: "AIC",
      value: ({ diagnostics }) => diagnostics?.aic,
      format: decimals(1),
      isLowerBetter: true,
    },
    {
      key: "bic",
      label: "BIC",
      value: ({ diagnostics }) => diagnostics?.bic,
      format: decimals(1),
      isLowerBetter: true,
    },
    {
      key: "held_out_rmse_mm",
      label: text.heldOut(line.heldOut?.n),
      value: ({ heldOut }) => heldOut?.rmse,
      format: decimals(2),
      isLowerBetter: true,
    },
    { key: "ar1_phi", label: text.phi, value: ({ diagnostics }) => diagnostics?.ar1?.phi, format: decimals(2) },
    {
      key: "durbin_watson",
      label: "Durbin–Watson d",
      value: ({ diagnostics }) => diagnostics?.durbinWatson.d,
      format: decimals(3),
    },
    {
      key: "p_positive",
      label: text.pPositive,
      value: ({ diagnostics }) => diagnostics?.durbinWatson.pPositive,
      format: formatP,
    },
    {
      key: "ljung_box_p",
      label: text.ljungBox,
      value: ({ diagnostics }) => diagnostics?.autocorrelation.ljungBox.p,
      format: formatP,
    },
  ];
}

export function modelsCard(trend: Trend): HTMLElement {
  const { models, station } = trend;
  const measures = measuresOf(trend);
  const cell = ({ value, format, isLowerBetter }: Measure, model: TrendModel): string | Node => {
    const shown = format(value(model), model);
    const isBetter = isLowerBetter && models.some((other) => Number(value(model)) < Number(value(other)));
    return isBetter ? html`<strong>${shown}</strong>` : shown;
  };
  return tableCard<Measure>({
    name: "models",
    title: words().compare.title,
    subtitle: words().compare.subtitle,
    station,
    columns: [
      { label: words().compare.measure, cell: (measure) => measure.label },
      ...models.map((model) => ({
        label: words().models[model.name],
        numeric: true,
        cell: (measure: Measure) => cell(measure, model),
      })),
    ],
    rows: measures,
    csv: () =>
      models.map((model) => ({
        model: model.name,
        ...Object.fromEntries(measures.map(({ key, value }) => [key, value(model)])),
      })),
  });
}
