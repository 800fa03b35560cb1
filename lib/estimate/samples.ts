// A station's observations on the sampling grid.
import type { AntennaPattern } from "./model/antenna-pattern.js";
import type { FrequencyPairHz } from "./systems.js";

/** How far an epoch may lie from the sampling grid, and so from a clock value. Any 30-second file comes this near. */
export const MAX_GRID_OFFSET_S = 15.5;

export interface SamplingPlan {
  stepS: number;
  /** Keep only observations that have a clock value at their epoch: an interpolated one is off by centimetres. */
  needsClocks: boolean;
  preferCivilCode: boolean;
  /** However short, the data will do if it reaches midnight. */
  isPiece?: boolean;
}

export interface SampledEpoch {
  /** The epoch's place on the sampling grid, which all stations share. */
  gridIndex: number;
  /** The whole second nearest to the time tag, and what remains. */
  secondOfDay: number;
  tagOffsetS: number;
  /** The epoch's index in the observations. */
  fileEpoch: number;
}

/** One satellite's samples, a row for each sampled epoch. `arc` is 0 where there is none. */
export interface SampledTrack {
  satellite: string;
  satelliteIndex: number;
  frequenciesHz: FrequencyPairHz;
  /** The two carriers, such as L1C/L2W. */
  signals: string;
  /** The same for satellites whose codes have one bias against the receiver's clock. */
  codeGroup: string;
  /** The products give its phase biases. */
  hasIntegerAmbiguities: boolean;
  transmitter: AntennaPattern;
  arc: Int32Array;
  phaseM: Float64Array;
  codeM: Float64Array;
  /** The mean of the full-rate Melbourne–Wübbena values since the sample before. */
  wideLaneCycles: Float64Array;
}

export interface Samples {
  epochs: SampledEpoch[];
  /** Those of one constellation stand together. */
  tracks: SampledTrack[];
  /** The time of each of the file's epochs, in seconds of the day. */
  fileEpochS: Float64Array;
  fileIntervalS: number;
  dropped: Record<string, number>;
}
