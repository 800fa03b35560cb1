import * as Plot from "npm:@observablehq/plot";
import { groups, max, range } from "npm:d3";
import { chartCard } from "../cards/chart-card.js";
import { COLORS } from "../marks/colors.js";
import { boxes, dotCloud } from "../marks/one-path.js";
import { tip } from "../marks/tip.js";
import { formatInstant, formatNumber } from "../shell/format.js";
import { words } from "../text/validation.js";
import { MOST_DOTS, pairsCsv, type Compared } from "./comparison.js";
import { densityCells, sharedExtent, type Cell } from "./density.js";

function describePair({ kind }: Compared, value: number, reference: number): string[] {
  const names = words()[kind];
  return [`${names.values}: ${formatNumber(value)} mm`, `${names.reference}: ${formatNumber(reference)} mm`];
}

function dots(compared: Compared): Plot.Markish {
  const { timeMs, values, reference } = compared.pairs;
  return [
    dotCloud({ x: reference, y: values }, COLORS.water, values.length > 300 ? 3 : 5),
    tip(range(values.length), {
      x: (row) => reference[row],
      y: (row) => values[row],
      nearest: "xy",
      lines: (row) => [formatInstant(timeMs[row]), ...describePair(compared, values[row], reference[row])],
    }),
  ];
}

function density(compared: Compared, domain: [number, number]): Plot.Markish {
  const cells = densityCells(compared.pairs, domain);
  const logMost = Math.log1p(max(cells, ({ count }) => count) ?? 1);
  const shade = ({ count }: Cell): string => `var(--wet-${2 + Math.round((4 * Math.log(count)) / logMost)})`;
  const [x, y] = [(cell: Cell) => (cell.x1 + cell.x2) / 2, (cell: Cell) => (cell.y1 + cell.y2) / 2];
  const lines = (cell: Cell): string[] => [
    words().pairsHere(formatNumber(cell.count, 0)),
    ...describePair(compared, y(cell), x(cell)),
  ];
  return [groups(cells, shade).map(([color, own]) => boxes(own, color)), tip(cells, { x, y, nearest: "xy", lines })];
}

export function scatter(compared: Compared): HTMLElement {
  const { kind, station, pairs, statistics } = compared;
  const domain = sharedExtent(pairs);
  const isDense = statistics.n > MOST_DOTS;
  const line = statistics.line;
  const fitted = line ? domain.map((x) => [x, line.intercept + line.slope * x]) : [];
  const [cloud, tooltip] = (isDense ? density(compared, domain) : dots(compared)) as Plot.Markish[];
  return chartCard({
    name: `${kind}-scatter`,
    title: words().scatter,
    fullTitle: words()[kind].title,
    station,
    legend: [
      { label: isDense ? words().denser : words().pairs, color: COLORS.water, shape: isDense ? "block" : "dot" },
      { label: words().equal, color: COLORS.ink, shape: "dashed" },
      ...(line ? [{ label: words().fit, color: COLORS.contrast }] : []),
    ],
    plot: () => ({
      height: 320,
      x: { label: `${words()[kind].reference} (mm)`, domain, nice: true, grid: true },
      y: { label: `${words()[kind].values} (mm)`, domain, nice: true },
      marks: [
        cloud,
        Plot.line(
          domain.map((x) => [x, x]),
          { stroke: COLORS.ink, strokeWidth: 1, strokeDasharray: "4 3" },
        ),
        Plot.line(fitted, { stroke: COLORS.contrast, strokeWidth: 1.25, clip: true }),
        tooltip,
      ],
    }),
    csv: () => pairsCsv(compared),
  });
}
