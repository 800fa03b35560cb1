// What the Validation page's comparisons have in common.
import { densityCells, type Comparison, type CsvRow, type DensityCell, type Pairs } from "gnss-vapor/browser";
import type * as Plot from "npm:@observablehq/plot";
import { groups, max } from "npm:d3";
import { figures, nothing } from "./cards.js";
import { formatNumber, formatSigned, t } from "./language.js";
import { boxes } from "./marks.js";

interface Side {
  label: string;
  /** Its column in a download. */
  column: string;
}

/** Our series set against another. It has no statistics when it has no pair. */
interface Compared {
  name: string;
  title: string;
  ours: Side;
  theirs: Side;
  pairs: Pairs;
  statistics?: Comparison;
}

export function comparisonFigures({ name, statistics }: Compared): HTMLElement {
  if (!statistics) return nothing();
  const { n, bias, deviation, rms, min, max, correlation } = statistics;
  const inMm = [
    { name: `${name}-bias`, label: t("Mean difference", "Diferencia media"), value: formatSigned(bias, 2) },
    {
      name: `${name}-deviation`,
      label: t("Standard deviation", "Desviación estándar"),
      value: formatNumber(deviation, 2),
    },
    { name: `${name}-rms`, label: "RMS", value: formatNumber(rms, 2) },
    { name: `${name}-min`, label: t("Least", "Mínima"), value: formatSigned(min) },
    { name: `${name}-max`, label: t("Greatest", "Máxima"), value: formatSigned(max) },
  ];
  return figures([
    ...inMm.map((figure) => ({ ...figure, unit: "mm" })),
    { name: `${name}-correlation`, label: t("Correlation r", "Correlación r"), value: formatNumber(correlation, 3) },
    { name: `${name}-pairs`, label: t("Pairs", "Pares"), value: formatNumber(n, 0) },
  ]);
}

/** Such as "+0.4 ± 1.2 mm": the mean difference and its standard deviation. */
export function formatDifference(statistics: Comparison | undefined): string {
  const spread = statistics?.deviation === undefined ? "" : ` ± ${formatNumber(statistics.deviation)}`;
  return `${formatSigned(statistics?.bias)}${spread} mm`.replaceAll(" ", "\u00a0");
}

export function pairsCsv({ ours, theirs, pairs: { timeMs, values, reference } }: Compared): CsvRow[] {
  return Array.from(timeMs, (time, row) => ({
    time: new Date(time),
    [ours.column]: values[row],
    [theirs.column]: reference[row],
    difference_mm: values[row] - reference[row],
  }));
}

interface Density {
  /** The middle of each cell that holds pairs. */
  points: { value: number; reference: number; count: number }[];
  mark: Plot.Markish;
}

/** Pairs as cells of a grid, shaded by the logarithm of their count. */
export function density(pairs: Pairs, domain: [number, number]): Density {
  const cells = densityCells(pairs, domain);
  const logMost = Math.log1p(max(cells, ({ count }) => count) ?? 1);
  const shade = ({ count }: DensityCell): string => `var(--wet-${2 + Math.round((4 * Math.log(count)) / logMost)})`;
  return {
    points: cells.map(({ x1, x2, y1, y2, count }) => ({ reference: (x1 + x2) / 2, value: (y1 + y2) / 2, count })),
    mark: groups(cells, shade).map(([color, own]) => boxes(own, color)),
  };
}
