// The Durbin–Watson test and the correlogram, as charts and in words, for the Trend and Method pages.
import type { DurbinWatsonTest, DurbinWatsonZone, SiteStation, Step, TrendModel } from "gnss-vapor/browser";
import * as Plot from "npm:@observablehq/plot";
import { chartCard, type CardHeading } from "./cards.js";
import { formatNumber, statedP, t } from "./language.js";
import { BAND_OPACITY, COLORS, house, tip } from "./marks.js";

type LabelledTest = Pick<DurbinWatsonTest, "d" | "bounds" | "zone"> & Partial<DurbinWatsonTest> & { label: string };

/** From d = 0 to d = 4. */
export const ZONES: Record<DurbinWatsonZone, { label: string; color: string }> = {
  positive: { label: t("Positive", "Positiva"), color: COLORS.contrast },
  "maybe-positive": { label: t("Inconclusive", "No concluyente"), color: COLORS.faint },
  none: { label: t("None", "Ninguna"), color: COLORS.rain },
  "maybe-negative": { label: t("Inconclusive", "No concluyente"), color: COLORS.faint },
  negative: { label: t("Negative", "Negativa"), color: COLORS.delay },
};

/** What the exact p-values say, which settles an inconclusive d. */
export function exactFinding({ pPositive, pNegative }: DurbinWatsonTest, alpha: number): string {
  const p = statedP(pNegative < alpha ? pNegative : pPositive);
  if (pNegative < alpha)
    return t(
      `The exact test finds negative autocorrelation (${p}).`,
      `La prueba exacta detecta autocorrelación negativa (${p}).`,
    );
  if (pPositive < alpha)
    return t(
      `The exact test finds positive autocorrelation (${p}), so ordinary errors are too small.`,
      `La prueba exacta detecta autocorrelación positiva (${p}): los errores ordinarios son demasiado pequeños.`,
    );
  return t(
    `The exact test finds no correlation between neighbours (${p}).`,
    `La prueba exacta no detecta correlación entre vecinos (${p}).`,
  );
}

function zonesPlot(tests: readonly LabelledTest[], width: number): Element {
  // Each test has one unit of y, with its label above its bar and its bounds below.
  const rows = tests.map((test, row) => ({ ...test, ...test.bounds, y1: row + 0.36, y: row + 0.54, y2: row + 0.72 }));
  const stretches = rows.flatMap(({ lower, upper, y1, y2 }) => {
    const edges = [0, lower, Math.min(upper, 2), 4 - Math.min(upper, 2), 4 - lower, 4];
    return Object.values(ZONES).map(({ color }, zone) => ({ x1: edges[zone], x2: edges[zone + 1], y1, y2, color }));
  });
  const bar = { y1: "y1", y2: "y2" };
  const below = { y: "y2", dy: 8, fill: "var(--muted)" };
  const stated = (name: string, value: number, digits = 2): string => `${name} = ${formatNumber(value, digits)}`;
  return Plot.plot(
    house({
      width,
      height: 64 * tests.length + 40,
      marginTop: 2,
      marginLeft: 4,
      marginRight: 4,
      x: {
        domain: [0, 4],
        ticks: 4,
        label: t("d (2 for independent residuals)", "d (2 si los residuos son independientes)"),
      },
      y: { domain: [tests.length, 0], axis: null, grid: false },
      color: { type: "identity" },
      marks: [
        Plot.rect(stretches, {
          ...bar,
          x1: "x1",
          x2: "x2",
          fill: "color",
          fillOpacity: 1.5 * BAND_OPACITY,
          inset: 0.5,
        }),
        Plot.text(rows, {
          y: "y1",
          dy: -10,
          frameAnchor: "left",
          fontSize: 12,
          text: (row) => stated(`${row.label}: d`, row.d),
        }),
        Plot.text(rows, { ...below, x: "lower", dx: -2, textAnchor: "end", text: (row) => stated("dL", row.lower) }),
        Plot.text(rows, { ...below, x: "upper", dx: 2, textAnchor: "start", text: (row) => stated("dU", row.upper) }),
        Plot.ruleX(rows, { ...bar, x: "d", strokeWidth: 2 }),
        Plot.dot(rows, { x: "d", y: "y", r: 5, fill: COLORS.ink, stroke: COLORS.surface }),
        tip(rows, {
          x: "d",
          y: "y",
          nearest: "y",
          lines: ({ label, d, zone, lower, upper }) => [
            label,
            `${stated("d", d, 3)}: ${ZONES[zone].label}`,
            stated("dL", lower, 3),
            stated("dU", upper, 3),
          ],
        }),
      ],
    }),
  );
}

/** Each d on its own scale of five zones. */
export function zonesCard(heading: CardHeading, tests: readonly LabelledTest[]): HTMLElement {
  const shown = [ZONES.positive, ZONES["maybe-positive"], ZONES.none, ZONES.negative];
  return chartCard({
    ...heading,
    legend: shown.map((zone) => ({ ...zone, shape: "band" })),
    plot: (width) => zonesPlot(tests, width),
    csv: () =>
      tests.map(({ label, d, bounds, zone, pPositive, pNegative }) => ({
        label,
        d,
        d_lower: bounds.lower,
        d_upper: bounds.upper,
        zone,
        p_positive: pPositive,
        p_negative: pNegative,
      })),
  });
}

type Lag = Record<"lag" | "autocorrelation" | "band", number>;
type Autocorrelation = NonNullable<TrendModel["diagnostics"]>["autocorrelation"];

/** The residuals' correlation at each lag. `level` is the band's, as text. */
export function correlogramCard(
  { id }: SiteStation,
  { byLag, band, ljungBox }: Autocorrelation,
  by: Step,
  level: string,
): HTMLElement {
  const lags = Array.from(byLag, (autocorrelation, index): Lag => ({ lag: index + 1, autocorrelation, band }));
  const lagAxis = {
    day: t("Lag (days)", "Rezago (días)"),
    month: t("Lag (months)", "Rezago (meses)"),
    year: t("Lag (years)", "Rezago (años)"),
  }[by];
  const stem = {
    x: "lag",
    y: "autocorrelation",
    stroke: (d: Lag) => (Math.abs(d.autocorrelation) > band ? COLORS.contrast : COLORS.water),
  };
  return chartCard({
    name: "autocorrelation",
    station: id,
    title: t("Autocorrelation of the residuals", "Autocorrelación de los residuos"),
    subtitle:
      t(
        `Independent residuals stay in the band ${level} of the time. Ljung–Box over ${ljungBox.lags} lags`,
        `Los residuos independientes quedan en la banda el ${level} de las veces. Ljung–Box con ${ljungBox.lags} rezagos`,
      ) + `: Q = ${formatNumber(ljungBox.q)}; ${statedP(ljungBox.p)}.`,
    plot: (width) =>
      Plot.plot(
        house({
          width,
          height: 210,
          color: { type: "identity" },
          x: { label: lagAxis, domain: [0.5, byLag.length + 0.5], ticks: Math.min(byLag.length, 12) },
          y: { label: t("Correlation r", "Correlación r"), domain: [-Math.max(1, band), Math.max(1, band)] },
          marks: [
            Plot.rect([band], { y1: -band, y2: band, fill: COLORS.faint, fillOpacity: BAND_OPACITY }),
            Plot.ruleY([0]),
            Plot.ruleX(lags, { ...stem, strokeWidth: 2, markerEnd: "dot" }),
            tip(lags, {
              x: stem.x,
              y: stem.y,
              lines: (d) => [`${lagAxis}: ${d.lag}`, `r = ${formatNumber(d.autocorrelation, 2)}`],
            }),
          ],
        }),
      ),
    csv: () => lags,
  });
}
