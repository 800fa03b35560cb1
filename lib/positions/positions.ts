// The inputs and results of the position analysis: plain data. Local vectors are east, north, up.
import type { EquipmentPeriod, Period, SinexFile } from "../formats/stations/stations.js";
import type { Vector3 } from "../geodesy/vector.js";
import type { NoiseName } from "../stats/noise/models.js";
import type { AmbiguityCounts, DayFailure, DayReport, DaySolution, JointCovariance } from "../estimate/solution.js";

export const HELMERT_GROUPS = ["translation", "rotation", "scale"] as const;
export type HelmertGroup = (typeof HELMERT_GROUPS)[number];

export interface Step {
  /** Default: all. */
  stations?: string[];
  /** The first day after the step. */
  mjd: number;
  reason?: string;
}

export interface FrameSettings {
  /** How many days are combined. */
  days: number;
  /** Each combination is tied to the file that suits its date best. With none, nothing is tied. */
  references: SinexFile[];
  /** Coordinates without velocities serve only this near their epoch. */
  maxReferenceAgeDays: number;
  /** The stations that may define the tie. Default: all that the reference has. */
  stations?: string[];
  helmert: readonly HelmertGroup[];
  /** In standard deviations. */
  outlierLimit: number;
  /** Velocities need data over this long. */
  minSpanYears: number;
  steps: Step[];
}

export const DEFAULT_FRAME_SETTINGS: FrameSettings = {
  days: 7,
  references: [],
  maxReferenceAgeDays: 31,
  helmert: ["translation"],
  outlierLimit: 4,
  minSpanYears: 1,
  steps: [],
};

export interface SolvedPosition extends Pick<DaySolution, "status" | "station" | "positionM" | "positionCovarianceM2"> {
  report: Pick<DayReport, "receiver" | "antenna" | "ambiguities"> & { products: { frame: string } };
}

/** The estimator's results for one day. A station in none of the joint covariances was solved alone. */
export interface DaySolutions {
  mjd: number;
  days: (SolvedPosition | DayFailure)[];
  covariances: JointCovariance[];
}

/** A station's marker on one day, or combined over several. */
export interface Position extends Period {
  station: string;
  /** The mean time of its days. */
  epochMjd: number;
  days: number;
  /** 1 before the station's first step, 2 after it, and so on. */
  segment: number;
  positionM: Vector3;
  sigmaM: Vector3;
  /** From the station's `originM`. */
  enuMm: Vector3;
  sigmaEnuMm: Vector3;
  /** The reference file's name if tied, else the frame of the orbits. */
  frame: string;
  isTied: boolean;
}

export interface DailyPosition extends Position {
  /** Left out of the repeatability, the velocity and the steps. */
  isOutlier: boolean;
  ambiguities?: AmbiguityCounts;
}

export interface CombinedPosition extends Position {
  /** The standard deviation of its days, if there are two or more. */
  repeatabilityEnuMm?: Vector3;
}

/** To the reference from the solution, with the signs of the IERS Conventions (2010), equation 4.3. */
export interface Helmert {
  translationMm?: Vector3;
  rotationMas?: Vector3;
  scalePpb?: number;
}

export interface TieResidual {
  station: string;
  /** The tied position less the reference's. */
  enuMm: Vector3;
  /** "unused": not among the chosen stations, or a step lies between the position and the reference. */
  role: "used" | "rejected" | "unused";
}

export interface Tie extends Period {
  solution: "daily" | "combined";
  reference: string;
  /** How far in time the reference coordinates lie, if they have no velocities. */
  referenceAgeDays: number;
  parameters: Helmert;
  sigmas: Helmert;
  residuals: TieResidual[];
  /** Of the stations that were used. */
  rmsEnuMm: Vector3;
}

export interface EstimatedStep {
  mjd: number;
  reason: string;
  enuMm: Vector3;
  sigmaEnuMm: Vector3;
}

/** Where the fitted motion puts the station at its `epochMjd`, between two steps. */
export interface Segment extends Period {
  segment: number;
  enuMm: Vector3;
  sigmaEnuMm: Vector3;
}

export interface StationMotion extends Period {
  station: string;
  /** The first combined position. */
  originM: Vector3;
  epochMjd: number;
  days: number;
  outliers: number;
  /** The weighted RMS of the days about the fitted motion. Absent without a day to spare. */
  repeatabilityEnuMm?: Vector3;
  /** `noise` names the model behind the error of east, north and up. */
  velocity?: { enuMmPerYear: Vector3; sigmaEnuMmPerYear: Vector3; noise?: NoiseName[] };
  steps: EstimatedStep[];
  segments: Segment[];
}

export interface PositionAnalysis {
  /** Both by time, then by station. */
  daily: DailyPosition[];
  combined: CombinedPosition[];
  /** One for each combination, by rows; end to end they follow `combined`. */
  combinedCovariancesM2: Float64Array[];
  ties: Tie[];
  stations: StationMotion[];
  equipment: EquipmentPeriod[];
  notices: string[];
}
