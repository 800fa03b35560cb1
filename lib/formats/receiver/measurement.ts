/** One signal of one satellite at one epoch. What the receiver lacks, or calls invalid, is NaN. */
export interface Measurement {
  /** Such as G07. */
  satellite: string;
  /** RINEX 3's band and mode, such as 1C. */
  signal: string;
  codeM: number;
  phaseCycles: number;
  dopplerHz: number;
  strengthDbHz: number;
  /** The carrier has been tracked without a break for a time between these two. */
  lockAtLeastMs: number;
  lockAtMostMs: number;
  /** The phase may be half a cycle off. */
  isHalfCycleOpen: boolean;
  /** u-blox: the receiver has taken half a cycle off, so the phase steps when this changes. */
  isHalfCycleTaken?: boolean;
}

/** Frequency channel by satellite. Decoding adds to it. */
export type GlonassChannels = Map<string, number>;

export const satelliteOf = (system: string, number: number): string => system + String(number).padStart(2, "0");
