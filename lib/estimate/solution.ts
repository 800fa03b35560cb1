// The estimator's results: plain data, so that they can cross threads and be stored.
import type { Vector3 } from "../geodesy/vector.js";
import type { Outranked } from "../time/precedence.js";

/** A piecewise-linear function of time, with equally spaced knots from the day's start. */
export interface KnotSeries {
  spacingS: number;
  valueMm: Float64Array;
  varianceMm2: Float64Array;
  /** The covariance of each knot with the next. */
  nextCovarianceMm2: Float64Array;
}

/** Ionosphere-free phase residuals of the observations that were used, a row each. */
export interface Residuals {
  secondOfDay: Float32Array;
  /** Indexes into `satellites`. */
  satelliteIndex: Uint8Array;
  satellites: string[];
  azimuthDeg: Float32Array;
  elevationDeg: Float32Array;
  phaseMm: Float32Array;
}

export interface ProductsUsed {
  agency: string;
  frame: string;
  orbitFiles: string[];
  /** The day's other orbit files, where there are any. */
  outrankedOrbits?: Outranked[];
  clockFiles: string[];
  clockIntervalS: number;
  biasFiles: string[];
  /** The ANTEX files that gave the satellites' antennas. */
  antennaFiles: string[];
  attitudeFile?: string;
}

export interface AmbiguityCounts {
  /** In a network, double differences; of a station alone, arcs. `long` are those of them that span more than 30 minutes. */
  total: number;
  wideLaneFixed: number;
  fixed: number;
  longTotal: number;
  longFixed: number;
}

/** What one constellation gave. */
export interface SystemUse {
  /** G, E, R or C. */
  system: string;
  /** The pairs of carriers, such as "L1C/L2W". */
  signals: string[];
  satellites: number;
  observations: number;
  phaseRmsMm: number;
  /** Of a station alone, where fixing was tried. */
  ambiguities?: AmbiguityCounts;
}

export interface DayReport {
  products: ProductsUsed;
  receiver: string;
  /** The header's antenna and radome. */
  antenna: string;
  /** The calibration that was applied, and its file. */
  antennaModel: string;
  isAntennaCalibrated: boolean;
  atmosphere: string;
  hasOceanLoading: boolean;
  hasPoleTide: boolean;
  samplingS: number;
  epochs: number;
  systems: SystemUse[];
  satellites: number;
  arcs: number;
  observationsUsed: number;
  /** Counts of sampled observations that were left out, by reason. */
  dropped: Record<string, number>;
  phaseRmsMm: number;
  codeRmsM: number;
  /** Absent where fixing was not tried. In a network, those of the baselines that end at this station. */
  ambiguities?: AmbiguityCounts;
  /** Sentences on whatever may weaken the result. */
  notices: string[];
}

/**
 * What `joinDays` needs of a day's normal equations: the covariance, in mm², of each unknown that it shares with its
 * neighbours. Each array runs over x, y, z and then the knots of the delay, the north gradient and the east gradient.
 */
export interface MidnightCovariance {
  position: Float64Array[];
  /** Of the first knot of the delay and of each gradient, and of the last. */
  start: Float64Array[];
  end: Float64Array[];
}

export interface DaySolution {
  status: "solved";
  station: string;
  mjd: number;
  mode: "ppp" | "network";
  /** The marker, free of tides, in the frame of the orbits. */
  positionM: Vector3;
  /** 3 × 3, by rows. */
  positionCovarianceM2: Float64Array;
  /** The antenna's height above the marker. The delays hold at the antenna. */
  antennaHeightM: number;
  ztd: KnotSeries;
  /** The a priori hydrostatic delay at the delay's knots, and the share of a change in it that the delay would follow. */
  apriori: { zhdMm: Float32Array; leak: number };
  gradients?: { north: KnotSeries; east: KnotSeries };
  /** The stretches that observations cover, in seconds of the day. No delay is reported outside them. */
  coverage: { fromS: number; toS: number }[];
  /** Absent once the day has been joined to its neighbours. */
  midnightCovariance?: MidnightCovariance;
  residuals: Residuals;
  report: DayReport;
}

export type SolvedDay = Omit<DaySolution, "residuals">;

export interface DayFailure<Piece = SolvedDay> {
  status: "failed";
  station: string;
  mjd: number;
  /** The cause and its remedy. */
  reason: string;
  /** Of a day that is too short but reaches midnight. It means something only once joined to its neighbour. */
  piece?: Piece;
}

export type DayResult = DaySolution | DayFailure<DaySolution>;

/** The joint covariance of stations that were solved together: x, y, z of each in turn, by rows. */
export interface JointCovariance {
  stations: string[];
  covarianceM2: Float64Array;
}

export interface NetworkResult {
  days: DayResult[];
  /** Every solved station is in exactly one. */
  covariances: JointCovariance[];
  ambiguities: AmbiguityCounts;
  notices: string[];
}

/** Stops one station-day, or one day's products. Its message gives the cause and the remedy. */
export class UnsolvableError extends Error {
  override readonly name = "UnsolvableError";
}

/** The result of `work`, or the day's failure if it finds the day unsolvable. */
export function attempt<Result>(station: string, mjd: number, work: () => Result): Result | DayFailure<never> {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UnsolvableError)) throw error;
    return { status: "failed", station, mjd, reason: error.message };
  }
}
