// The results as rows of named cells, for CSV. A missing value is undefined.
import { RAD_PER_DEG } from "../geodesy/constants.js";
import { geodeticFromCartesian } from "../geodesy/ellipsoid.js";
import type { Vector3 } from "../geodesy/vector.js";
import { isoDate, isoTime, unixMsFromMjd } from "../time/calendar.js";
import type { CombinedPosition, DailyPosition, Helmert, PositionAnalysis, StationMotion, Tie } from "./positions.js";

type Cell = string | number | undefined;
/** Its title, and how to fill it. */
type Column<Row> = [string, (row: Row) => Cell];

export const POSITION_TABLES = ["positions", "stations", "steps", "helmert", "residuals"] as const;
export type PositionTable = (typeof POSITION_TABLES)[number];

const LOCAL = ["east", "north", "up"];
const CARTESIAN = ["x", "y", "z"];

interface Table {
  titles: string[];
  rows: Cell[][];
}

function rounded(value: number | undefined, decimals: number): number | undefined {
  return value === undefined ? undefined : Number(value.toFixed(decimals));
}

/** Three columns. The * of `title` stands for the axis. */
function vectorColumns<Row>(
  title: string,
  axes: string[],
  vectorOf: (row: Row) => Vector3 | undefined,
  decimals = 2,
): Column<Row>[] {
  return axes.map((name, axis) => [title.replace("*", name), (row) => rounded(vectorOf(row)?.[axis], decimals)]);
}

function tableOf<Row>(rows: Row[], columns: Column<Row>[]): Table {
  return { titles: columns.map(([title]) => title), rows: rows.map((row) => columns.map(([, cellOf]) => cellOf(row))) };
}

const STATION: Column<{ station: string }> = ["station", ({ station }) => station];
const SOLUTION: Column<{ solution: string }> = ["solution", ({ solution }) => solution];
const DATES: Column<{ fromMjd: number; toMjd: number }>[] = [
  ["from", ({ fromMjd }) => isoDate(fromMjd)],
  ["to", ({ toMjd }) => isoDate(toMjd - 1)],
];

type PositionRow = CombinedPosition & Partial<DailyPosition> & { solution: string };

const POSITION_COLUMNS: Column<PositionRow>[] = [
  STATION,
  SOLUTION,
  ...DATES,
  ["time", ({ epochMjd }) => isoTime(1000 * Math.round(unixMsFromMjd(epochMjd) / 1000))],
  ["days", ({ days }) => days],
  ...vectorColumns<PositionRow>("*_m", CARTESIAN, ({ positionM }) => positionM, 5),
  ...vectorColumns<PositionRow>("*_sigma_m", CARTESIAN, ({ sigmaM }) => sigmaM, 5),
  ["lat_deg", ({ positionM }) => rounded(geodeticFromCartesian(positionM).latRad / RAD_PER_DEG, 9)],
  ["lon_deg", ({ positionM }) => rounded(geodeticFromCartesian(positionM).lonRad / RAD_PER_DEG, 9)],
  ["height_m", ({ positionM }) => rounded(geodeticFromCartesian(positionM).heightM, 4)],
  ...vectorColumns<PositionRow>("*_mm", LOCAL, ({ enuMm }) => enuMm),
  ...vectorColumns<PositionRow>("*_sigma_mm", LOCAL, ({ sigmaEnuMm }) => sigmaEnuMm),
  ...vectorColumns<PositionRow>("*_repeatability_mm", LOCAL, ({ repeatabilityEnuMm }) => repeatabilityEnuMm),
  ["frame", ({ frame }) => frame],
  ["flags", ({ isTied, isOutlier }) => [isTied && "tied", isOutlier && "outlier"].filter(Boolean).join(";")],
];

const STATION_COLUMNS: Column<StationMotion>[] = [
  STATION,
  ...DATES,
  ["days", ({ days }) => days],
  ["outliers", ({ outliers }) => outliers],
  ...vectorColumns<StationMotion>("*_repeatability_mm", LOCAL, ({ repeatabilityEnuMm }) => repeatabilityEnuMm),
  ...vectorColumns<StationMotion>("*_mm_per_year", LOCAL, ({ velocity }) => velocity?.enuMmPerYear),
  ...vectorColumns<StationMotion>("*_sigma_mm_per_year", LOCAL, ({ velocity }) => velocity?.sigmaEnuMmPerYear),
  ["noise", ({ velocity }) => velocity?.noise?.join(";") ?? ""],
];

function helmertColumns(infix: string, helmertOf: (tie: Tie) => Helmert): Column<Tie>[] {
  return [
    ...vectorColumns<Tie>(`t*${infix}_mm`, CARTESIAN, (tie) => helmertOf(tie).translationMm),
    ...vectorColumns<Tie>(`r*${infix}_mas`, CARTESIAN, (tie) => helmertOf(tie).rotationMas, 3),
    [`scale${infix}_ppb`, (tie) => rounded(helmertOf(tie).scalePpb, 3)],
  ];
}

const TIE_COLUMNS: Column<Tie>[] = [
  SOLUTION,
  ...DATES,
  ["reference", ({ reference }) => reference],
  ...["used", "rejected"].map((role): Column<Tie> => [
    role,
    ({ residuals }) => residuals.filter((residual) => residual.role === role).length,
  ]),
  ...helmertColumns("", ({ parameters }) => parameters),
  ...helmertColumns("_sigma", ({ sigmas }) => sigmas),
  ...vectorColumns<Tie>("*_rms_mm", LOCAL, ({ rmsEnuMm }) => rmsEnuMm),
];

function positionsTable({ daily, combined }: PositionAnalysis): Table {
  const rows = [
    ...daily.map((row) => ({ ...row, solution: "daily" })),
    ...combined.map((row) => ({ ...row, solution: "combined" })),
  ];
  return tableOf<PositionRow>(
    rows.sort((a, b) => Number(a.station > b.station) - Number(a.station < b.station)),
    POSITION_COLUMNS,
  );
}

function stepsTable({ stations }: PositionAnalysis): Table {
  const rows = stations.flatMap(({ station, steps }) => steps.map((step) => ({ station, ...step })));
  type Row = (typeof rows)[number];
  return tableOf<Row>(rows, [
    STATION,
    ["date", ({ mjd }) => isoDate(mjd)],
    ...vectorColumns<Row>("*_mm", LOCAL, ({ enuMm }) => enuMm),
    ...vectorColumns<Row>("*_sigma_mm", LOCAL, ({ sigmaEnuMm }) => sigmaEnuMm),
    ["reason", ({ reason }) => reason],
  ]);
}

function residualsTable({ ties }: PositionAnalysis): Table {
  const rows = ties.flatMap((tie) => tie.residuals.map((residual) => ({ ...tie, ...residual })));
  type Row = (typeof rows)[number];
  return tableOf<Row>(rows, [
    STATION,
    SOLUTION,
    ...DATES,
    ...vectorColumns<Row>("*_mm", LOCAL, ({ enuMm }) => enuMm),
    ["role", ({ role }) => role],
  ]);
}

const TABLES: Record<PositionTable, (analysis: PositionAnalysis) => Table> = {
  positions: positionsTable,
  stations: ({ stations }) => tableOf(stations, STATION_COLUMNS),
  steps: stepsTable,
  helmert: ({ ties }) => tableOf(ties, TIE_COLUMNS),
  residuals: residualsTable,
};

export function positionTable(analysis: PositionAnalysis, name: PositionTable): Table {
  return TABLES[name](analysis);
}
