import { comparePairs, type Comparison, type Pairs, type SiteStation } from "gnss-vapor/browser";
import { columns } from "../cards/card.js";
import { figures, type Figure } from "../cards/figures.js";
import type { Dates } from "../inputs/dates.js";
import { withinDates } from "../series/slice.js";
import { html } from "../shell/dom.js";
import { formatNumber, formatSigned } from "../shell/format.js";
import { words } from "../text/validation.js";
import type { Compared, Kind } from "./comparison.js";
import { differences } from "./differences.js";
import { scatter } from "./scatter.js";

function statisticFigures({ kind, statistics }: Compared): HTMLElement {
  const { n, bias, deviation, rms, min, max, correlation } = statistics;
  const figure = (name: "pairs" | Exclude<keyof Comparison, "n" | "line">, value: string, unit?: string): Figure => ({
    name: `${kind}-${name}`,
    label: words()[name],
    value,
    unit,
  });
  return figures([
    figure("bias", formatSigned(bias, 2), "mm"),
    figure("deviation", formatNumber(deviation, 2), "mm"),
    figure("rms", formatNumber(rms, 2), "mm"),
    figure("min", formatSigned(min), "mm"),
    figure("max", formatSigned(max), "mm"),
    figure("correlation", formatNumber(correlation, 3)),
    figure("pairs", formatNumber(n, 0)),
  ]);
}

/** One comparison's statistics, scatter and differences; or else which files it lacks. */
export function comparisonSection(
  kind: Kind,
  allPairs: Pairs | undefined,
  { id }: SiteStation,
  dates: Dates,
): HTMLElement {
  // Few delay files give a PW of their own, and no study is the poorer without one.
  if (kind === "published" && !allPairs) return html`<div></div>`;
  const { title, hint, missing } = words()[kind];
  const pairs = withinDates(allPairs, dates);
  const statistics = pairs && comparePairs(pairs);
  const compared = pairs && statistics && { kind, station: id, pairs, statistics };
  const body = compared
    ? [html`<p class="lead">${hint}</p>`, statisticFigures(compared), columns(scatter(compared), differences(compared))]
    : html`<p class="empty">${missing}</p>`;
  return html`<section data-comparison=${kind}>
    <h2>${title}</h2>
    ${body}
  </section>`;
}
