import * as Plot from "npm:@observablehq/plot";
import { max } from "npm:d3";
import {
  csvRow,
  TIES,
  type PositionRow,
  type TieRow,
  type TieResidual,
  type SiteStation,
  type CsvRow,
} from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { tableCard } from "../cards/table-card.js";
import type { Column } from "../cards/table.js";
import { COLORS } from "../marks/colors.js";
import { dayAxis } from "../marks/daily-values.js";
import { dotCloud } from "../marks/one-path.js";
import { tip } from "../marks/tip.js";
import { html, nothing } from "../shell/dom.js";
import { formatDay, formatNumber, formatSigned } from "../shell/format.js";
import { words } from "../text/positions.js";
import { AXES, axisColumns, type Axis } from "./axes.js";

const residualMm = (row: PositionRow, { name }: Axis): number => row[`${name}ResidualMm`];

function describe(row: PositionRow): string[] {
  const residuals = AXES.map((axis) => `${words().axes[axis.name]}: ${formatSigned(residualMm(row, axis))} mm`);
  return [formatDay(row.timeMs), ...residuals, words().roles[row.tieRole as TieResidual["role"]]];
}

function residualsPlot(tied: PositionRow[], width: number): Plot.PlotOptions {
  const timesMs = tied.map(({ timeMs }) => timeMs);
  const reachMm = max(tied, (row) => max(AXES, (axis) => Math.abs(residualMm(row, axis)))) ?? 0;
  return {
    height: 220,
    x: dayAxis(tied, width),
    y: { label: words().residualAxis, domain: [-1, 1].map((sign) => sign * Math.max(reachMm, 1)), nice: true },
    marks: [
      Plot.ruleY([0], { stroke: COLORS.faint }),
      AXES.map((axis) =>
        dotCloud(
          { x: timesMs, y: tied.map((row) => residualMm(row, axis)) },
          axis.color,
          tied.length > width / 8 ? 3 : 8,
        ),
      ),
      tip(tied, { x: (row) => row.timeMs, y: () => 0, lines: describe }),
    ],
  };
}

function residualCsv(row: PositionRow): CsvRow {
  const enuMm = axisColumns("residual", "mm", [row.eastResidualMm, row.northResidualMm, row.upResidualMm]);
  return { time: new Date(row.timeMs), frame: row.frame, role: row.tieRole, ...enuMm };
}

export function tieResidualsCard(station: SiteStation, rows: PositionRow[]): HTMLElement {
  const heading = { name: "helmert-residuals", ...words().tieResiduals, station: station.id };
  const tied = rows.filter((row) => row.tieRole !== "");
  if (tied.length === 0) return emptyCard(heading, words().needsReference);
  return chartCard({
    ...heading,
    legend: AXES.map(({ name, color }) => ({ label: words().axes[name], color, shape: "dot" })),
    plot: (width) => residualsPlot(tied, width),
    csv: () => tied.map(residualCsv),
  });
}

type Figure = Exclude<keyof TieRow, "solution" | "reference" | "timeMs">;

export function tiesCard(ties: TieRow[]): HTMLElement {
  if (ties.length === 0) return nothing();
  const { used, rejected, scale, axes, date, reference } = words();
  const figures: [key: Figure, label: string, digits: number][] = [
    ["used", used, 0],
    ["rejected", rejected, 0],
    ...(["X", "Y", "Z"] as const).map((axis): [Figure, string, number] => [
      `translation${axis}Mm`,
      `T${axis.toLowerCase()} (mm)`,
      1,
    ]),
    ...(["X", "Y", "Z"] as const).map((axis): [Figure, string, number] => [
      `rotation${axis}Mas`,
      `R${axis.toLowerCase()} (mas)`,
      3,
    ]),
    ["scalePpb", `${scale} (ppb)`, 2],
    ...AXES.map(({ name }): [Figure, string, number] => [`${name}RmsMm`, `RMS, ${axes[name].toLowerCase()} (mm)`, 1]),
  ];
  const estimated = figures.filter(([key]) => ties.some((tie) => Number.isFinite(tie[key])));
  const columns = estimated.map(([key, label, digits]): Column<TieRow> => ({
    label,
    numeric: true,
    cell: (tie) => formatNumber(tie[key], digits),
    sortBy: (tie) => tie[key],
  }));
  return tableCard<TieRow>({
    name: "helmert-parameters",
    ...words().ties,
    rows: ties,
    pageSize: 8,
    columns: [
      { label: date, cell: (tie) => html`<time>${formatDay(tie.timeMs)}</time>`, sortBy: (tie) => tie.timeMs },
      { label: reference, cell: (tie) => tie.reference },
      ...columns,
    ],
    csv: () => ties.map((tie) => csvRow(TIES, tie)),
  });
}
