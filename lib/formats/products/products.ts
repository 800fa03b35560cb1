// What the readers of orbit, clock, antenna and bias files return. Times are GPS seconds; missing values are NaN.
import type { Vector3 } from "../../geodesy/vector.js";
import type { Latency } from "../../time/precedence.js";

export interface OrbitFile {
  file: string;
  /** The analysis centre as the header names it. */
  agency: string;
  frame: string;
  /** The ANTEX model that the file's comments name, such as IGS08_1657. */
  antennaModel?: string;
  /** Where the content shows that it is not final. */
  latency?: Latency;
  /** The first epoch from which on most records are marked as predicted. */
  predictedFromGpsSecond?: number;
  intervalS: number;
  gpsSecond: Float64Array;
  /** By satellite, a row an epoch: Earth-fixed x, y, z of the centre of mass, and the clock. */
  satellites: Map<string, { positionM: Float64Array; clockS: Float64Array }>;
}

export interface ClockFile {
  file: string;
  agency: string;
  antennaModel?: string;
  /** Ascending in time. */
  satellites: Map<string, { gpsSecond: Float64Array; clockS: Float64Array }>;
  /** CNES's integer clocks: by satellite, what makes the Melbourne–Wübbena combination whole when added to it. */
  wideLaneBiasCycles?: Map<string, number>;
}

export interface AttitudeFile {
  file: string;
  gpsSecond: Float64Array;
  /** By satellite, a row an epoch: the body's x axis as an Earth-fixed unit vector. */
  satellites: Map<string, Float32Array>;
}

export interface FrequencyCalibration {
  /** North, east, up for a receiver; body x, y, z for a satellite. */
  offsetM: Vector3;
  /** By zenith (or nadir) angle. */
  patternM: Float64Array;
  /** One `patternM` row for each azimuth from 0° to 360° inclusive, end to end. */
  azimuthPatternM?: Float64Array;
}

export interface AntennaCalibration {
  /** The receiver antenna's name, or the satellite's block, such as BLOCK IIR-M. */
  type: string;
  radome: string;
  svn?: string;
  firstZenithDeg: number;
  zenithStepDeg: number;
  /** 0 without azimuth dependence. */
  azimuthStepDeg: number;
  /** By ANTEX frequency code, such as G01. */
  frequencies: Map<string, FrequencyCalibration>;
}

/** Entries are parsed when they are asked for. */
export interface AntennaFile {
  file: string;
  /** Such as IGS14_1958, when the file says. */
  model?: string;
  isRelative: boolean;
  /** The type mean for exactly this antenna and radome. */
  receiver(type: string, radome: string): AntennaCalibration | undefined;
  satellite(satellite: string, gpsSecond: number): AntennaCalibration | undefined;
}

export interface PoleFile {
  file: string;
  mjd: Float64Array;
  xArcsec: Float64Array;
  yArcsec: Float64Array;
}

/** The bias of `code`, less that of `referenceCode` when there is one. Observed minus bias is the corrected value. */
export interface SatelliteBias {
  satellite: string;
  /** RINEX 3 codes: a P1-C1 table gives C1W against C1C. Phase codes start with L. */
  code: string;
  referenceCode?: string;
  /** ±Infinity when the file gives no period. */
  fromGpsSecond: number;
  toGpsSecond: number;
  biasM: number;
}

export interface BiasFile {
  file: string;
  agency: string;
  biases: SatelliteBias[];
  /** The biases were made from signals corrected for each frequency's antenna offset, and must be used so. */
  needsAntennaOffsets?: boolean;
}
