// The Method page's tables, and the columns of its downloads.
import type {
  ConvertedEpoch,
  CsvRow,
  DurbinWatsonTest,
  PUBLISHED_TESTS,
  Slant,
  SurfaceConversion,
} from "gnss-vapor/browser";
import { ZONES } from "./durbin-watson.js";
import { CONVERSION_TITLES } from "./inputs.js";
import { formatNumber, formatP, formatPlain, formatSigned, t, WORDS } from "./language.js";
import { COLORS } from "./marks.js";
import { numberColumn, tableCard } from "./table.js";

export const MAPPINGS: Record<Slant["name"], { label: string; color: string }> = {
  gmf: { label: "GMF", color: COLORS.water },
  niell: { label: "Niell", color: COLORS.contrast },
  vmf1: { label: "VMF1", color: COLORS.rain },
  flat: { label: t("Flat Earth, 1 / sin e", "Tierra plana, 1 / sen e"), color: COLORS.faint },
};

/** One delay by each conversion, Bevis's first. */
export function conversionsTable(ztdMm: number, rows: ConvertedEpoch[]): HTMLElement {
  return tableCard<ConvertedEpoch>({
    name: "conversions",
    title: t("The same epoch by every conversion", "La misma época con cada conversión"),
    rows,
    columns: [
      { label: t("Conversion", "Conversión"), cell: (row) => CONVERSION_TITLES[row.conversion] },
      numberColumn("ZHD (mm)", (row) => row.zhdMm),
      numberColumn("Q", (row) => row.factor, 5),
      numberColumn(WORDS.pwAxis, (row) => row.pwMm, 2),
      numberColumn(
        t("Less Bevis (mm)", "Menos Bevis (mm)"),
        (row) => row.pwMm - rows[0].pwMm,
        (mm) => formatSigned(mm, 2),
      ),
    ],
    csv: () =>
      rows.map(({ conversion, zhdMm, factor, pwMm }) => ({
        conversion,
        ztd_mm: ztdMm,
        zhd_mm: zhdMm,
        factor,
        pw_mm: pwMm,
      })),
  });
}

export function slantsCsv(slants: Iterable<Slant>): CsvRow[] {
  return Array.from(slants, ({ name, elevationDeg, hydrostatic, wet, delayMm, lessGmfMm }) => ({
    mapping: name,
    elevation_deg: elevationDeg,
    hydrostatic,
    wet,
    slant_delay_mm: delayMm,
    less_gmf_mm: lessGmfMm,
  }));
}

/** Each mapping function at one elevation. */
export function slantsTable(rows: Slant[]): HTMLElement {
  const elevation = formatPlain(rows[0].elevationDeg);
  return tableCard<Slant>({
    name: "mapping-values",
    title: t(`At an elevation of ${elevation}°`, `A ${elevation}° de elevación`),
    rows,
    columns: [
      { label: t("Function", "Función"), cell: (row) => MAPPINGS[row.name].label },
      numberColumn(t("Hydrostatic", "Hidrostática"), (row) => row.hydrostatic, 4),
      numberColumn(t("Wet", "Húmeda"), (row) => row.wet, 4),
      numberColumn(t("Slant delay (m)", "Retardo oblicuo (m)"), (row) => row.delayMm / 1000, 3),
      numberColumn(t("Less GMF (mm)", "Menos GMF (mm)"), (row) => row.lessGmfMm, formatSigned),
    ],
    csv: () => slantsCsv(rows),
  });
}

type Knot = Record<"hour" | "ztdMm" | "publishedMm" | "publishedSigmaMm" | "metutilMm" | "oursMm", number>;

export function knotsCsv(knots: Knot[], conversion: SurfaceConversion): CsvRow[] {
  return knots.map((knot) => ({
    hour: knot.hour,
    ztd_mm: knot.ztdMm,
    published_pw_mm: knot.publishedMm,
    published_pw_sigma_mm: knot.publishedSigmaMm,
    metutil_pw_mm: knot.metutilMm,
    conversion,
    pw_mm: knot.oursMm,
  }));
}

export function knotsTable(rows: Knot[], conversion: SurfaceConversion): HTMLElement {
  return tableCard<Knot>({
    name: "published-day-values",
    title: t("Delay and PW (mm)", "Retardo y PW (mm)"),
    rows,
    columns: [
      { label: t("Hour (UTC)", "Hora (UTC)"), cell: (row) => String(row.hour) },
      numberColumn("ZTD", (row) => row.ztdMm),
      numberColumn(t("Published", "Publicado"), (row) => row.publishedMm, 2),
      numberColumn(CONVERSION_TITLES.metutil, (row) => row.metutilMm, 2),
      numberColumn(CONVERSION_TITLES[conversion], (row) => row.oursMm, 2),
    ],
    csv: () => knotsCsv(rows, conversion),
  });
}

type Retested = (typeof PUBLISHED_TESTS)[number] & DurbinWatsonTest;

/** The published values of d, with the bounds computed afresh and the exact p-value. */
export function publishedTestsTable(rows: Retested[], alpha: number): HTMLElement {
  const between = ({ lower, upper }: Retested["bounds"], digits: number): string =>
    `${formatNumber(lower, digits)} – ${formatNumber(upper, digits)}`;
  return tableCard<Retested>({
    name: "published-tests",
    title: t("The published table", "La tabla publicada"),
    subtitle: t(
      "The p-values take the months as consecutive, since the study does not say which are missing at OHI2, SCUB and RIOP.",
      "Los valores p suponen meses consecutivos, pues el estudio no dice cuáles faltan en OHI2, SCUB y RIOP.",
    ),
    rows,
    columns: [
      { label: WORDS.station, cell: (row) => row.station },
      numberColumn("n", (row) => row.n, 0),
      { label: "d", numeric: true, cell: (row) => formatPlain(row.d) },
      { label: t("Published bounds (5 %)", "Límites publicados (5 %)"), numeric: true, cell: (row) => between(row, 2) },
      { label: t("Computed bounds", "Límites calculados"), numeric: true, cell: (row) => between(row.bounds, 4) },
      numberColumn(t("Exact p", "p exacto"), (row) => row.pPositive, formatP),
      {
        label: t("Autocorrelation, by the bounds", "Autocorrelación, según los límites"),
        cell: (row) => ZONES[row.zone].label,
      },
      {
        label: t("By the exact p", "Según el p exacto"),
        cell: (row) => ZONES[row.pPositive < alpha ? "positive" : "none"].label,
      },
    ],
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
