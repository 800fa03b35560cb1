import type { TrendModel, SeriesChange } from "gnss-vapor/browser";
import { columns, emptyCard } from "../cards/card.js";
import { hasWater, noWaterCard } from "../cards/no-water.js";
import { html } from "../shell/dom.js";
import { words } from "../text/trend.js";
import { fitCard } from "./fit.js";
import { modelsCard } from "./models.js";
import { autocorrelationCard, residualsCard } from "./residuals.js";
import { slopesCard } from "./slopes.js";
import { verdictCard } from "./verdict.js";
import type { ModelChoice, Trend } from "./view.js";
import { durbinWatsonCard } from "./zones.js";

/** The model that the reader asked for, or the verdict's when that one could not be fitted. */
function chosenModel({ analysis }: Trend, choice: ModelChoice): TrendModel | undefined {
  const best = analysis.verdict && analysis[analysis.verdict.model];
  return choice === "best" ? best : (analysis[choice] ?? best);
}

/** The verdict and the fit, or why there is none. `trend` is undefined for a station without delays. */
export function fitSection(trend: Trend | undefined, choice: ModelChoice, changes: SeriesChange[]): HTMLElement {
  if (!trend || !hasWater(trend.water)) return noWaterCard(trend?.water);
  const model = chosenModel(trend, choice);
  if (model) return html`<div>${verdictCard(trend, model)}${fitCard(trend, model, changes)}</div>`;
  const { notes, verdict } = words();
  const advice = trend.analysis.notes.includes("tooFew") ? [verdict.moreValues] : [];
  return emptyCard(
    { name: "verdict", title: verdict.noModel },
    [...trend.analysis.notes.map((note) => notes[note]), ...advice].join(" "),
  );
}

export function residualSection(trend: Trend | undefined, choice: ModelChoice): HTMLElement {
  const model = trend && chosenModel(trend, choice);
  if (!model?.diagnostics || !trend) return html`<div></div>`;
  return columns(residualsCard(trend, model), autocorrelationCard(trend, model.diagnostics.autocorrelation));
}

export function modelSection(trend: Trend | undefined, choice: ModelChoice): HTMLElement {
  const model = trend && chosenModel(trend, choice);
  if (!model) return html`<div></div>`;
  const test = model.diagnostics && durbinWatsonCard(trend, model, model.diagnostics.durbinWatson);
  return columns(html`<div class="stack">${test}${slopesCard(trend, model)}</div>`, modelsCard(trend));
}
