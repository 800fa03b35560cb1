import { durbinWatsonBounds, durbinWatsonZone, durbinWatsonTestOfLine, PUBLISHED_TESTS } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { tableCard } from "../cards/table-card.js";
import { formatNumber, formatPlain } from "../shell/format.js";
import { common } from "../text/common.js";
import { words } from "../text/method.js";
import { words as trendWords } from "../text/trend.js";
import { formatP } from "../trend/numbers.js";
import { exactFinding, zonesCard } from "../trend/zones.js";
import { equation } from "./tex.js";

export function testEquations(): HTMLElement[] {
  return [
    equation(String.raw`d = \frac{\sum (e_t - e_{t-1})^2}{\sum e_t^2}`, String.raw`\approx 2\,(1 - r_1)`),
    equation(String.raw`r_k = \frac{\sum (e_t - \bar e)(e_{t+k} - \bar e)}{\sum (e_t - \bar e)^2}`),
  ];
}

/** The published values of d, with the bounds computed afresh and the exact p-value. */
export function publishedTestsCard(alpha: number): HTMLElement {
  const [text, { names }] = [words().tests, trendWords().zones];
  const rows = PUBLISHED_TESTS.flatMap((published) => {
    const test = durbinWatsonTestOfLine(published.d, published.n, alpha);
    return test ? { ...published, ...test } : [];
  });
  const pair = (lower: number, upper: number, decimals: number): string =>
    `${formatNumber(lower, decimals)} – ${formatNumber(upper, decimals)}`;
  return tableCard<(typeof rows)[number]>({
    name: "published-tests",
    title: text.title,
    subtitle: text.subtitle,
    columns: [
      { label: common().station, cell: ({ station }) => station },
      { label: "n", numeric: true, cell: ({ n }) => String(n) },
      { label: "d", numeric: true, cell: ({ d }) => formatPlain(d) },
      { label: text.publishedBounds, numeric: true, cell: ({ lower, upper }) => pair(lower, upper, 2) },
      { label: text.computedBounds, numeric: true, cell: ({ bounds }) => pair(bounds.lower, bounds.upper, 4) },
      { label: trendWords().stations.exactP, numeric: true, cell: ({ pPositive }) => formatP(pPositive) },
      { label: text.byBounds, cell: ({ zone }) => names[zone] },
      { label: text.byExactP, cell: ({ pPositive }) => names[pPositive < alpha ? "positive" : "none"] },
    ],
    rows,
    csv: () =>
      rows.map(({ station, n, d, lower, upper, bounds, zone, pPositive }) => ({
        station,
        n,
        d,
        published_d_lower: lower,
        published_d_upper: upper,
        alpha,
        d_lower: bounds.lower,
        d_upper: bounds.upper,
        zone,
        p_positive: pPositive,
      })),
  });
}

/** The zones for any size of problem. The exact p-value needs the design, which is known only for a straight line. */
export function ownTestCard(d: number, chosen: { n: number; regressors: number; alpha: number }): HTMLElement {
  const [text, zones] = [words().tests, trendWords().zones];
  const [n, regressors, alpha] = [Math.round(chosen.n), Math.round(chosen.regressors), chosen.alpha];
  const bounds = durbinWatsonBounds(n, regressors, alpha);
  if (!bounds) return emptyCard({ name: "own-test", title: text.ownTitle }, trendWords().notes.tooFew);
  const zone = durbinWatsonZone(d, bounds);
  const ofLine = regressors === 1 ? durbinWatsonTestOfLine(d, n, alpha) : undefined;
  const sentences = [
    text.bounds(formatNumber(bounds.lower, 3), formatNumber(bounds.upper, 3)),
    zones.byBounds[zone],
    ofLine && exactFinding(ofLine, alpha),
  ];
  return zonesCard({ name: "own-test", title: text.ownTitle, subtitle: sentences.filter(Boolean).join(" ") }, [
    { ...ofLine, d, bounds, zone, label: `n = ${n}` },
  ]);
}
