// What one day's solution shows of itself: its figures, its residuals, and what it was made with.
import type { DayRow, ResidualBand, SiteDayDetail } from "gnss-vapor/browser";
import * as Plot from "npm:@observablehq/plot";
import { range } from "npm:d3";
import { card, chartCard, figures } from "./cards.js";
import { factList, noticeList, translated } from "./facts.js";
import { formatNumber, formatSigned, t } from "./language.js";
import { BAND_OPACITY, COLORS, house, tip } from "./marks.js";
import { NOT_SOLVED } from "./sky.js";

type Detail = Partial<SiteDayDetail>;

const whole = (count: number): string => formatNumber(count, 0);

export function dayFigures(day: DayRow, { quality }: Detail): HTMLElement {
  return figures([
    { name: "hours", label: t("Time with data", "Tiempo con datos"), value: formatNumber(day.hours), unit: "h" },
    {
      name: "complete",
      label: t("Complete", "Completas"),
      value: formatNumber(day.completePercent),
      unit: "%",
      note: quality?.expected ? `${whole(quality.have)} ${t("of", "de")} ${whole(quality.expected)}` : undefined,
    },
    { name: "mp1", label: "MP1", value: formatNumber(day.mp1M, 2), unit: "m" },
    { name: "mp2", label: "MP2", value: formatNumber(day.mp2M, 2), unit: "m" },
    {
      name: "slips",
      label: t("Slips", "Saltos de ciclo"),
      value: whole(day.slips),
      note: quality && `${t("Clock jumps", "Saltos de reloj")}: ${whole(quality.clockJumps)}`,
    },
    {
      name: "phase-rms",
      label: t("Phase residuals", "Residuos de fase"),
      value: formatNumber(day.phaseRmsMm),
      unit: "mm",
    },
  ]);
}

function residualsPlot(bands: ResidualBand[], width: number): Element {
  const x = "elevationDeg";
  const lines = ({ elevationDeg, meanMm, rmsMm, count }: ResidualBand): string[] => [
    `${formatNumber(elevationDeg)}°`,
    `${t("Mean", "Media")}: ${formatSigned(meanMm)} mm`,
    `RMS: ${formatNumber(rmsMm)} mm`,
    `${t("Observations", "Observaciones")}: ${whole(count)}`,
  ];
  return Plot.plot(
    house({
      width,
      height: 340,
      x: { label: t("Elevation (°)", "Elevación (°)"), domain: [0, 90], ticks: range(0, 91, 15) },
      y: { label: t("Phase residual (mm)", "Residuo de fase (mm)"), nice: true },
      marks: [
        Plot.areaY(bands, { x, y1: "lowMm", y2: "highMm", fill: COLORS.water, fillOpacity: BAND_OPACITY }),
        Plot.ruleY([0], { stroke: COLORS.faint }),
        Plot.line(bands, { x, y: "rmsMm", stroke: COLORS.contrast, strokeDasharray: "4 3" }),
        Plot.line(bands, { x, y: "meanMm", stroke: COLORS.water }),
        tip(bands, { x, y: "meanMm", lines }),
      ],
    }),
  );
}

export function residualsCard(station: string, { residuals }: Detail): HTMLElement {
  const bands = residuals?.byElevation ?? [];
  return chartCard({
    name: "residuals-by-elevation",
    title: t("Residuals against elevation", "Residuos según la elevación"),
    subtitle: t(
      "A mean that strays from zero points to a wrong antenna model or to reflections.",
      "Una media que se aparta de cero indica un modelo de antena erróneo o reflexiones.",
    ),
    station,
    empty: !residuals && NOT_SOLVED,
    legend: [
      { label: t("Mean", "Media"), color: COLORS.water },
      { label: t("5th to 95th percentile", "Percentiles 5 a 95"), color: COLORS.water, shape: "band" },
      { label: "RMS", color: COLORS.contrast, shape: "dashed" },
    ],
    plot: (width) => residualsPlot(bands, width),
    csv: () =>
      bands.map(({ elevationDeg, count, meanMm, rmsMm, lowMm, highMm }) => ({
        elevation_deg: elevationDeg,
        count,
        mean_mm: meanMm,
        rms_mm: rmsMm,
        p05_mm: lowMm,
        p95_mm: highMm,
      })),
  });
}

function observationCounts({ observationsUsed, satellites, samplingS }: NonNullable<Detail["report"]>): string {
  return t(
    `${whole(observationsUsed)} from ${satellites} satellites, every ${samplingS} s`,
    `${whole(observationsUsed)}, de ${satellites} satélites, cada ${samplingS} s`,
  );
}

/** The products, equipment and models of a day. */
export function usedCard(station: string, { quality, report }: Detail): HTMLElement {
  const { products, ambiguities: fixing } = report ?? {};
  const dropped = Object.entries(report?.dropped ?? {}).map(([why, count]) => `${translated(why)}: ${whole(count)}`);
  const loading = report?.hasOceanLoading ? t("Applied", "Aplicada") : t("Not applied", "No aplicada");
  const facts = factList([
    [t("Observation file", "Archivo de observación"), quality?.file],
    [t("Receiver", "Receptor"), report?.receiver ?? quality?.receiver],
    [t("Antenna", "Antena"), report?.antenna ?? quality?.antenna],
    [t("Antenna model", "Modelo de antena"), report && translated(report.antennaModel)],
    [t("Satellite antennas", "Antenas de satélite"), products?.antennaFiles.join(", ")],
    [t("Centre and frame", "Centro y marco"), products && `${products.agency}, ${products.frame}`],
    [t("Orbits", "Órbitas"), (products ?? quality)?.orbitFiles.join(", ")],
    [t("Clocks", "Relojes"), products && `${products.clockFiles.join(", ") || "SP3"} (${products.clockIntervalS} s)`],
    [t("Code biases", "Sesgos de código"), products?.biasFiles.join(", ")],
    [t("A priori atmosphere", "Atmósfera a priori"), report && translated(report.atmosphere)],
    [t("Ocean loading", "Carga oceánica"), report && loading],
    [t("Observations", "Observaciones"), report && observationCounts(report)],
    [
      t("Signals", "Señales"),
      report?.systems.map(({ system, signals }) => `${system}: ${signals.join(", ")}`).join("; "),
    ],
    [
      t("Ambiguities fixed", "Ambigüedades fijadas"),
      fixing && `${whole(fixing.fixed)} ${t("of", "de")} ${whole(fixing.total)}`,
    ],
    [t("Left out", "Descartadas"), dropped.join("; ")],
  ]);
  const notices = noticeList([...(report?.notices ?? []), ...(quality?.notes ?? [])]);
  return card({ name: "products-used", title: t("What was used", "Qué se usó"), station }, [facts, notices]);
}
