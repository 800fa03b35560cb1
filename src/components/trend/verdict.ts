import { type TrendModel, verdictOf, type ModelVerdict } from "gnss-vapor/browser";
import { card } from "../cards/card.js";
import { figures } from "../cards/figures.js";
import { html } from "../shell/dom.js";
import { formatNumber, formatPercent, formatSigned, formatStep } from "../shell/format.js";
import { words } from "../text/trend.js";
import { decimalsFor, formatInterval, formatP, statedP } from "./numbers.js";
import type { Trend } from "./view.js";

/** Shorter records are ruled by swings such as El Niño. */
const CLIMATE_YEARS = 20;

function modelSentence({ analysis }: Trend, model: TrendModel): string | undefined {
  if (!analysis.seasonal || !analysis.linear) return undefined;
  const [line, seasons] = [analysis.linear, analysis.seasonal].map(({ rSquared }) =>
    formatPercent(rSquared, rSquared < 0.01 ? 1 : 0),
  );
  if (analysis.verdict?.model === "linear") return analysis.spanYears < 1 ? undefined : words().verdict.lineSuffices;
  return model.name === "seasonal"
    ? words().verdict.seasonsMatter(seasons, line)
    : words().verdict.lineMissesSeasons(seasons, line);
}

function robustSentence(
  { analysis: { mannKendall }, alpha, steps }: Trend,
  { direction }: ModelVerdict,
): string | undefined {
  if (!mannKendall) return undefined;
  const found = mannKendall.p >= alpha ? "none" : mannKendall.s > 0 ? "rising" : "falling";
  const sentence = words().verdict.robust(found === direction, found, statedP(mannKendall.p));
  return steps.length > 0 ? `${sentence} ${words().verdict.robustIgnoresJumps}` : sentence;
}

function cautions({ analysis, aggregation }: Trend, { direction }: ModelVerdict): string[] {
  const { notes, verdict } = words();
  const isShort = direction !== "none" && analysis.spanYears < CLIMATE_YEARS;
  return [
    ...analysis.notes.map((note) => notes[note]),
    ...(isShort ? [verdict.notClimate] : []),
    ...(aggregation === "published-sum" ? [verdict.sums] : []),
  ];
}

function headlineFigures(
  { analysis, alpha, by }: Trend,
  model: TrendModel,
  { slopePerYear }: ModelVerdict,
): HTMLElement {
  const text = words();
  const decimals = decimalsFor(slopePerYear.standardError);
  const [first, last] = [model.fitted[0], model.fitted[model.fitted.length - 1]].map((point) =>
    formatStep(point.timeMs, by),
  );
  const interval = `${formatPercent(1 - alpha)}: ${formatInterval(slopePerYear.interval, decimals)}`;
  return figures([
    {
      name: "trend",
      label: text.trend,
      value: formatSigned(slopePerYear.value, decimals),
      unit: text.mmPerYear,
      note: interval,
    },
    {
      name: "p",
      label: text.pValue,
      value: formatP(slopePerYear.p),
      note: text.againstAlpha(slopePerYear.p < alpha, formatPercent(alpha)),
    },
    { name: "r-squared", label: text.explained, value: formatPercent(model.rSquared), note: text.models[model.name] },
    { name: "n", label: text.counts[by], value: formatNumber(analysis.n, 0), note: text.range(first, last) },
  ]);
}

/** The finding in plain words, with what it rests on. */
export function verdictCard(trend: Trend, model: TrendModel): HTMLElement {
  const text = words().verdict;
  const verdict = verdictOf(model, trend.by, trend.alpha);
  const sentences = [
    text.meanings[verdict.direction],
    modelSentence(trend, model),
    verdict.allowsForAutocorrelation ? text.allowsForAutocorrelation : undefined,
    robustSentence(trend, verdict),
  ];
  return card({ name: "verdict", title: text.titles[verdict.direction](trend.station) }, [
    html`<p>${sentences.filter(Boolean).join(" ")}</p>`,
    headlineFigures(trend, model, verdict),
    ...cautions(trend, verdict).map((caution) => html`<p class="notice">${caution}</p>`),
  ]);
}
