import type { Vector3 } from "../../geodesy/vector.js";

export interface ObservationHeader {
  version: number;
  /** The system letter of the first line; M for mixed. */
  system: string;
  markerName: string;
  markerNumber: string;
  receiverType: string;
  receiverSerial: string;
  receiverFirmware: string;
  antennaSerial: string;
  /** The antenna's IGS name without its radome; empty when the header has none. */
  antennaType: string;
  /** Four letters; NONE when blank. */
  radome: string;
  /** From the marker to the antenna's reference point: east, north, up. */
  eccentricityEnuM: Vector3;
  /** Absent when missing or zero. */
  approximatePositionM?: Vector3;
  intervalS?: number;
  /**
   * Observation codes by system letter, as the file spells them: L1, P2 in RINEX 2; L1C, C2W later. RINEX 2 has one
   * list, given here for every system; the tracks say which systems are really there.
   */
  codes: Map<string, string[]>;
  /** What the stored values were multiplied by, under keys such as "G L1C". Columns are already divided. */
  scaleFactors: Map<string, number>;
  /** Frequency channel by satellite, such as R07 → 5. Empty before RINEX 3.02. */
  glonassChannels: Map<string, number>;
  /** The time system of the file's own epochs: GPS, GLO (which is UTC), GAL, BDT, QZS or IRN. */
  timeSystem: string;
  /** TIME OF FIRST OBS and TIME OF LAST OBS, in GPS seconds. Headers often get them wrong. */
  declaredFirstSecond?: number;
  declaredLastSecond?: number;
}

/** One observable of one satellite; rows follow the track's `epochIndex`. */
export interface ObservationColumn {
  /** Metres, cycles, hertz or dB-Hz. NaN when missing. */
  values: Float64Array;
  /** The loss-of-lock and signal-strength digits as numbers; 0 when blank. */
  lossOfLock: Uint8Array;
  strength: Uint8Array;
}

export interface SatelliteTrack {
  /** System letter and number, such as G07. */
  satellite: string;
  /** The epochs that list this satellite, ascending. */
  epochIndex: Int32Array;
  /** An observable that this satellite never has is left out. */
  columns: Map<string, ObservationColumn>;
}

/** A change of marker, receiver, antenna or eccentricity in the middle of the data. */
export interface HeaderChange {
  /** The first epoch that the new header describes. */
  epochIndex: number;
  header: ObservationHeader;
}

export interface Observations {
  file: string;
  header: ObservationHeader;
  headerChanges: HeaderChange[];
  /** Epochs in GPS time, strictly ascending: whole GPS seconds, and a fraction in [0, 1). */
  epochSecond: Float64Array;
  epochFraction: Float64Array;
  /** 0, or 1 after a power failure. */
  epochFlag: Uint8Array;
  /** Sorted by satellite. */
  tracks: SatelliteTrack[];
  /** How many epochs repeated an earlier one and were left out. */
  repeatedEpochs: number;
}

/** What to keep. The rest is skipped without being parsed. */
export interface ObservationFilter {
  /** System letters, such as "GE". */
  systems?: string;
  keepCode?: (system: string, code: string) => boolean;
}

/** The bits of the loss-of-lock digit. */
export const [LOCK_LOST, HALF_CYCLE_OPEN] = [1, 2];
