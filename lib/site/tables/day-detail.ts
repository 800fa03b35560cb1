import { groups, mean, quantile, range } from "d3";
import type { Residuals } from "../../estimate/solution.js";
import type { DayDetail, StationDayResult } from "../../study/results/results.js";
import type { ResidualBand, ResidualSky, SiteDayDetail } from "../contract/day-detail.js";
import type { Origin } from "../contract/study.js";

const SKY_CELL_DEG = 10;
const BAND_DEG = 5;

const toTenth = (value = NaN): number => Math.round(value * 10) / 10;
const rmsOf = (values: number[]): number => Math.sqrt(mean(values, (value) => value ** 2) ?? NaN);

/** The middle of the bin that holds the angle. The upper limit belongs to the last bin. */
function binOf(angleDeg: number, widthDeg: number, limitDeg: number): number {
  return Math.min(Math.floor(angleDeg / widthDeg) * widthDeg, limitDeg - widthDeg) + widthDeg / 2;
}

function residualSky({ azimuthDeg, elevationDeg, phaseMm }: Residuals): ResidualSky {
  const azimuthOf = (row: number): number => binOf((azimuthDeg[row] + 360) % 360, SKY_CELL_DEG, 360);
  const elevationOf = (row: number): number => binOf(elevationDeg[row], SKY_CELL_DEG, 90);
  const cells = groups(range(phaseMm.length), azimuthOf, elevationOf).flatMap(([azimuth, column]) =>
    column.map(([elevation, rows]) => ({ azimuth, elevation, valuesMm: rows.map((row) => phaseMm[row]) })),
  );
  return {
    cellDeg: SKY_CELL_DEG,
    azimuthDeg: cells.map((cell) => cell.azimuth),
    elevationDeg: cells.map((cell) => cell.elevation),
    count: cells.map((cell) => cell.valuesMm.length),
    meanMm: cells.map((cell) => toTenth(mean(cell.valuesMm))),
    rmsMm: cells.map((cell) => toTenth(rmsOf(cell.valuesMm))),
  };
}

function residualBands({ elevationDeg, phaseMm }: Residuals): ResidualBand[] {
  const bands = groups(range(phaseMm.length), (row) => binOf(elevationDeg[row], BAND_DEG, 90));
  return bands
    .sort(([a], [b]) => a - b)
    .map(([middleDeg, rows]) => {
      const valuesMm = rows.map((row) => phaseMm[row]);
      return {
        elevationDeg: middleDeg,
        count: rows.length,
        meanMm: toTenth(mean(valuesMm)),
        rmsMm: toTenth(rmsOf(valuesMm)),
        lowMm: toTenth(quantile(valuesMm, 0.05)),
        highMm: toTenth(quantile(valuesMm, 0.95)),
      };
    });
}

export function dayDetail(
  day: StationDayResult,
  { residuals, quality }: DayDetail,
  origin: Pick<Origin, "formatVersion" | "simulated">,
): SiteDayDetail {
  const { satellites, ...report } = day.quality ?? {};
  return {
    formatVersion: origin.formatVersion,
    simulated: origin.simulated,
    flags: day.qualityFlags,
    quality: day.quality && (report as SiteDayDetail["quality"]),
    report: day.result.status === "solved" ? day.result.report : undefined,
    ...quality,
    residuals: residuals && { sky: residualSky(residuals), byElevation: residualBands(residuals) },
  };
}
