// The Positions page's tables, most of which have a column for each of north, east and up.
import { csvRow, TIES, unixMsFromMjd } from "gnss-vapor/browser";
import type { CsvRow, EstimatedStep, PositionSummary, SiteMotion, TieRow, Vector3 } from "gnss-vapor/browser";
import { html } from "npm:htl";
import { nothing } from "./cards.js";
import { noticeList, translated } from "./facts.js";
import { formatDay, formatNumber, formatSigned, t, WORDS } from "./language.js";
import { COLORS } from "./marks.js";
import { numberColumn, tableCard, type Column } from "./table.js";

/** In the order that geodesists plot them. `place` is in a vector of east, north and up. */
export const AXES = [
  { name: "north", label: t("North", "Norte"), place: 1, color: COLORS.water },
  { name: "east", label: t("East", "Este"), place: 0, color: COLORS.contrast },
  { name: "up", label: t("Up", "Vertical"), place: 2, color: COLORS.delay },
] as const;

export const PER_YEAR = t("mm/yr", "mm/año");

/** CSV columns such as velocity_north_mm_per_year. */
export function axisCsv(prefix: string, unit: string, enu: Vector3 | undefined): CsvRow {
  return Object.fromEntries(AXES.map(({ name, place }) => [`${prefix}_${name}_${unit}`, enu?.[place]]));
}

export function stepsTable({ station, steps }: SiteMotion): HTMLElement {
  if (steps.length === 0) return nothing();
  const offsets = AXES.map(({ label, place }): Column<EstimatedStep> => ({
    label: `${label} (mm)`,
    numeric: true,
    cell: ({ enuMm, sigmaEnuMm }) => `${formatSigned(enuMm[place])} ± ${formatNumber(sigmaEnuMm[place])}`,
  }));
  return tableCard<EstimatedStep>({
    name: "position-steps",
    title: t("Steps", "Saltos"),
    station,
    rows: steps,
    columns: [
      { label: t("Date", "Fecha"), cell: ({ mjd }) => formatDay(unixMsFromMjd(mjd)) },
      // Any other reason is the user's own text.
      {
        label: t("Reason", "Motivo"),
        cell: ({ reason }) => (reason === "antenna change" ? translated(reason) : reason),
      },
      ...offsets,
    ],
    csv: () =>
      steps.map(({ mjd, reason, enuMm, sigmaEnuMm }) => ({
        time: new Date(unixMsFromMjd(mjd)),
        reason,
        ...axisCsv("step", "mm", enuMm),
        ...axisCsv("step_sigma", "mm", sigmaEnuMm),
      })),
  });
}

export function stationsTable({ stations, notices }: PositionSummary, stationCell: (id: string) => Node): HTMLElement {
  if (stations.length === 0) return nothing();
  /** Three columns, or none when no station has the figure. */
  const byAxis = (
    what: string,
    unit: string,
    enuOf: (motion: SiteMotion) => Vector3 | undefined,
  ): Column<SiteMotion>[] =>
    (stations.some(enuOf) ? AXES : []).map(({ label, place }) =>
      numberColumn(`${what}, ${label.toLowerCase()} (${unit})`, (motion) => enuOf(motion)?.[place]),
    );
  const card = tableCard<SiteMotion>({
    name: "repeatability",
    title: t("All stations", "Todas las estaciones"),
    subtitle: t(
      "Repeatability is the weighted RMS of the days about the fitted motion.",
      "La repetibilidad es el RMS ponderado de los días respecto al movimiento ajustado.",
    ),
    rows: stations,
    columns: [
      { label: WORDS.station, cell: ({ station }) => stationCell(station), sortBy: ({ station }) => station },
      numberColumn(t("Days", "Días"), (motion) => motion.days, 0),
      ...byAxis(t("Repeatability", "Repetibilidad"), "mm", (motion) => motion.repeatabilityEnuMm),
      ...byAxis(t("Tie RMS", "RMS del vínculo"), "mm", (motion) => motion.tieRmsEnuMm),
      ...byAxis(t("Velocity", "Velocidad"), PER_YEAR, (motion) => motion.velocity?.enuMmPerYear),
    ],
    csv: () =>
      stations.map(({ station, days, outliers, repeatabilityEnuMm, tieRmsEnuMm, velocity }) => ({
        ...{ station, days, outliers },
        ...axisCsv("repeatability", "mm", repeatabilityEnuMm),
        ...axisCsv("tie_rms", "mm", tieRmsEnuMm),
        ...axisCsv("velocity", "mm_per_year", velocity?.enuMmPerYear),
        ...axisCsv("velocity_sigma", "mm_per_year", velocity?.sigmaEnuMmPerYear),
      })),
  });
  card.append(noticeList(notices));
  return card;
}

type TieFigure = [key: Exclude<keyof TieRow, "solution" | "reference">, label: string, digits: number];

const TIE_FIGURES: TieFigure[] = [
  ["used", t("Stations used", "Estaciones usadas"), 0],
  ["rejected", t("Rejected", "Rechazadas"), 0],
  ["translationXMm", "Tx (mm)", 1],
  ["translationYMm", "Ty (mm)", 1],
  ["translationZMm", "Tz (mm)", 1],
  ["rotationXMas", "Rx (mas)", 3],
  ["rotationYMas", "Ry (mas)", 3],
  ["rotationZMas", "Rz (mas)", 3],
  ["scalePpb", t("Scale (ppb)", "Escala (ppb)"), 2],
  ...AXES.map(({ name, label }): TieFigure => [`${name}RmsMm`, `RMS, ${label.toLowerCase()} (mm)`, 1]),
];

export function tiesTable(ties: TieRow[]): HTMLElement {
  if (ties.length === 0) return nothing();
  const estimated = TIE_FIGURES.filter(([key]) => ties.some((tie) => Number.isFinite(tie[key])));
  return tableCard<TieRow>({
    name: "helmert-parameters",
    title: t("Helmert transformations", "Transformaciones de Helmert"),
    subtitle: t(
      "From each solution to the reference coordinates.",
      "De cada solución a las coordenadas de referencia.",
    ),
    rows: ties,
    pageSize: 8,
    columns: [
      {
        label: t("Date", "Fecha"),
        cell: (tie) => html`<time>${formatDay(tie.timeMs)}</time>`,
        sortBy: (tie) => tie.timeMs,
      },
      { label: t("Reference", "Referencia"), cell: (tie) => tie.reference },
      ...estimated.map(([key, label, digits]) => numberColumn<TieRow>(label, (tie) => tie[key], digits)),
    ],
    csv: () => ties.map((tie) => csvRow(TIES, tie)),
  });
}
