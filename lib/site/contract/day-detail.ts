// data/<station>/days/<date>.json: what the Quality page shows of one day.
import type { DayReport } from "../../estimate/solution.js";
import type { QualityFlag } from "../../quality/limits.js";
import type { QualityDetail, QualityReport } from "../../quality/report.js";

/** Parallel columns, one row for each cell of the sky that has residuals. Angles are the cell's centre. */
export interface ResidualSky {
  cellDeg: number;
  azimuthDeg: number[];
  elevationDeg: number[];
  count: number[];
  meanMm: number[];
  rmsMm: number[];
}

export interface ResidualBand {
  /** The middle of the band. */
  elevationDeg: number;
  count: number;
  meanMm: number;
  rmsMm: number;
  /** The 5th and the 95th percentile. */
  lowMm: number;
  highMm: number;
}

export interface SiteDayDetail extends Partial<QualityDetail> {
  formatVersion: number;
  simulated: boolean;
  flags: QualityFlag[];
  quality?: Omit<QualityReport, "satellites">;
  /** Absent for a day that failed. */
  report?: DayReport;
  /** Ionosphere-free phase residuals, binned to keep the file small. */
  residuals?: { sky: ResidualSky; byElevation: ResidualBand[] };
}
