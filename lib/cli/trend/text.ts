import type { DurbinWatsonZone } from "../../stats/durbin-watson/bounds.js";
import { periodLabel } from "../../stats/period.js";
import type { TrendAnalysis } from "../../stats/trend/analyse.js";
import type { Diagnostics } from "../../stats/trend/diagnostics.js";
import type { TrendModel } from "../../stats/trend/model.js";
import { alignedTable, figure, level, pValue, range, withError } from "./figures.js";
import type { Subject } from "./step-values.js";
import { noiseTable, verdictSentences } from "./verdict-text.js";

/** A label, and a model's cell beside it, if the model has one. */
type Line = [label: string, cell: (model: TrendModel) => string | undefined];

const MODEL_NAMES = { linear: "Straight line", seasonal: "Line with seasons" };
const VALUE_NAMES = { mean: "means", "published-sum": "published sums", none: "values" };
const STEP_ADJECTIVES = { day: "daily", month: "monthly", year: "yearly" };
const ZONES: Record<DurbinWatsonZone, string> = {
  positive: "positive",
  "maybe-positive": "inconclusive",
  none: "none",
  "maybe-negative": "inconclusive",
  negative: "negative",
};

function fitLines({ by, alpha, linear }: TrendAnalysis): Line[] {
  const stepDates = linear?.coefficients.flatMap((term) => term.timeMs ?? []) ?? [];
  return [
    [`Slope ± error, mm/${by}`, ({ slope }) => withError(slope)],
    [`  ${level(alpha)} interval`, ({ slope }) => range(slope.interval)],
    ["  Newey–West", ({ diagnostics }) => diagnostics && withError(diagnostics.neweyWest.slope)],
    ["  AR(1)", ({ diagnostics }) => diagnostics?.ar1 && withError(diagnostics.ar1.slope)],
    ["Intercept, mm", ({ coefficients }) => withError(coefficients[0])],
    ...stepDates.map((timeMs): Line => [
      `Step at ${periodLabel(timeMs, "day")}, mm`,
      ({ coefficients }) => coefficients.filter((term) => term.timeMs === timeMs).map(withError)[0],
    ]),
    ["R²", ({ rSquared }) => rSquared.toFixed(3)],
    ["AIC, BIC", ({ diagnostics }) => diagnostics && `${diagnostics.aic.toFixed(1)}, ${diagnostics.bic.toFixed(1)}`],
    ["Held-out RMS error, mm", ({ heldOut }) => heldOut && `${figure(heldOut.rmse)} (last ${heldOut.n})`],
  ];
}

const residualLine = (label: string, cell: (diagnostics: Diagnostics) => string): Line => [
  label,
  ({ diagnostics }) => diagnostics && cell(diagnostics),
];

const RESIDUAL_LINES = [
  residualLine("Durbin–Watson d", ({ durbinWatson: { d, pPositive } }) => `${d.toFixed(3)} (${pValue(pPositive)})`),
  residualLine("  dL, dU", ({ durbinWatson: { bounds } }) => `${bounds.lower.toFixed(3)}, ${bounds.upper.toFixed(3)}`),
  residualLine("  autocorrelation", ({ durbinWatson }) => ZONES[durbinWatson.zone]),
  residualLine("Ljung–Box Q", ({ autocorrelation: { ljungBox } }) => `${figure(ljungBox.q)} (${pValue(ljungBox.p)})`),
];

/** The first and the last step of the forecast; the JSON has them all. */
function forecastLines({ by, linear }: TrendAnalysis): Line[] {
  const steps = linear?.forecast ?? [];
  return steps.flatMap(({ timeMs }, index): Line[] =>
    index > 0 && index < steps.length - 1
      ? []
      : [
          [
            `Forecast for ${periodLabel(timeMs, by)}, mm`,
            ({ forecast }) => `${figure(forecast[index].fit)} (${range(forecast[index].prediction)})`,
          ],
        ],
  );
}

function modelTable(analysis: TrendAnalysis): string {
  const models = [analysis.linear, analysis.seasonal].filter((model) => model !== undefined);
  const lines: Line[] = [
    ["", ({ name }) => MODEL_NAMES[name]],
    ...fitLines(analysis),
    ...RESIDUAL_LINES,
    ...forecastLines(analysis),
  ];
  const rows = lines.map(([label, cell]) => [label, ...models.map((model) => cell(model) ?? "–")]);
  return alignedTable(rows);
}

export function trendText(analysis: TrendAnalysis, { station, aggregation }: Subject): string {
  const { n, by, linear } = analysis;
  const ends = [linear?.fitted[0], linear?.fitted.at(-1)].map((point) => point && periodLabel(point.timeMs, by));
  const heading = `${station === undefined ? "" : `${station}: `}${n} ${STEP_ADJECTIVES[by]} ${VALUE_NAMES[aggregation]}, ${ends.join(" to ")}`;
  return [heading, modelTable(analysis), noiseTable(analysis), verdictSentences(analysis)].filter(Boolean).join("\n\n");
}
