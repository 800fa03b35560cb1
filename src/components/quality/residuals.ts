import * as Plot from "npm:@observablehq/plot";
import { range } from "npm:d3";
import type { ResidualBand, SiteDayDetail, SiteStation } from "gnss-vapor/browser";
import { emptyCard } from "../cards/card.js";
import { chartCard } from "../cards/chart-card.js";
import { BAND_OPACITY } from "../cards/legend.js";
import { COLORS } from "../marks/colors.js";
import { tip } from "../marks/tip.js";
import { formatNumber, formatSigned } from "../shell/format.js";
import { words } from "../text/quality.js";

function describe({ elevationDeg, meanMm, rmsMm, count }: ResidualBand): string[] {
  return [
    `${formatNumber(elevationDeg)}°`,
    `${words().mean}: ${formatSigned(meanMm)} mm`,
    `RMS: ${formatNumber(rmsMm)} mm`,
    words().observationCount(count),
  ];
}

export function residualsCard(station: SiteStation, { residuals }: SiteDayDetail): HTMLElement {
  const heading = { name: "residuals-by-elevation", ...words().residuals, station: station.id };
  if (!residuals) return emptyCard(heading, words().notSolved);
  const bands = residuals.byElevation;
  return chartCard({
    ...heading,
    legend: [
      { label: words().mean, color: COLORS.water },
      { label: words().middleNinety, color: COLORS.water, shape: "band" },
      { label: "RMS", color: COLORS.contrast, shape: "dashed" },
    ],
    plot: () => ({
      height: 340,
      x: { label: words().elevationAxis, domain: [0, 90], ticks: range(0, 91, 15) },
      y: { label: words().residualAxis, nice: true },
      marks: [
        Plot.areaY(bands, {
          x: "elevationDeg",
          y1: "lowMm",
          y2: "highMm",
          fill: COLORS.water,
          fillOpacity: BAND_OPACITY,
        }),
        Plot.ruleY([0], { stroke: COLORS.faint }),
        Plot.line(bands, { x: "elevationDeg", y: "rmsMm", stroke: COLORS.contrast, strokeDasharray: "4 3" }),
        Plot.line(bands, { x: "elevationDeg", y: "meanMm", stroke: COLORS.water }),
        tip(bands, { x: (band) => band.elevationDeg, y: (band) => band.meanMm, lines: describe }),
      ],
    }),
    csv: () =>
      bands.map((band) => ({
        elevation_deg: band.elevationDeg,
        count: band.count,
        mean_mm: band.meanMm,
        rms_mm: band.rmsMm,
        p05_mm: band.lowMm,
        p95_mm: band.highMm,
      })),
  });
}
