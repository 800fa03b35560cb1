import type { Vector3 } from "../geodesy/vector.js";
import type { StationDay } from "./inputs.js";
import type { AprioriKnots } from "./model/apriori.js";
import type { SampledTrack, Samples } from "./samples.js";

/** The partials that all observations of a station have, in the order of `StationEquations.partials`. */
export const PARTIAL = { position: 0, wet: 3, northGradient: 4, eastGradient: 5, size: 6 } as const;

/** One constellation at one epoch. Each has a receiver clock of its own, which takes up the bias between systems. */
export interface EquationEpoch {
  /** Numbers the epochs of the sampling grid and the constellations within each, alike for all stations. */
  clockIndex: number;
  secondOfDay: number;
  /** The epoch's rows; `to` is exclusive. */
  from: number;
  to: number;
}

/** A station's linearised observations, in time order: a row holds one satellite's phase and code at one epoch. */
export interface StationEquations extends EquationRows {
  day: StationDay;
  /** The marker's position that the model was evaluated at. */
  aprioriPositionM: Vector3;
  atmosphere: AprioriKnots;
  samples: Samples;
  /** By satellite index. */
  trackOf: SampledTrack[];
  /** The typical spacing of the epochs. */
  samplingS: number;
  antennaModel: string;
  isAntennaCalibrated: boolean;
  notices: string[];
  /** For each step from one of the delay's knots to the next: its variance over the setting's. */
  wetLoosening: Float64Array;
}

interface EquationRows {
  epochs: EquationEpoch[];
  rowCount: number;
  satelliteIndex: Uint8Array;
  /** The place in `SYSTEM_LETTERS`. */
  systemIndex: Uint8Array;
  /** Rows of one arc share an ambiguity. -1 marks a row that is not used. */
  arc: Int32Array;
  arcCount: number;
  /** Observed less modelled. `removedCycles` are taken out of both phases, to keep the numbers small. */
  phaseMisfitM: Float64Array;
  codeMisfitM: Float64Array;
  removedCycles: Float64Array;
  wideLaneCycles: Float64Array;
  partials: Float64Array;
  elevationDeg: Float32Array;
  azimuthDeg: Float32Array;
  phaseSigmaM: Float64Array;

  /** The adjustment's working columns. */
  phaseWeight: Float64Array;
  codeWeight: Float64Array;
  phaseResidualM: Float64Array;
  codeResidualM: Float64Array;
}

export function emptyRows(capacity: number): EquationRows {
  const column = (): Float64Array => new Float64Array(capacity);
  return {
    epochs: [],
    rowCount: 0,
    satelliteIndex: new Uint8Array(capacity),
    systemIndex: new Uint8Array(capacity),
    arc: new Int32Array(capacity),
    arcCount: 0,
    phaseMisfitM: column(),
    codeMisfitM: column(),
    removedCycles: column(),
    wideLaneCycles: column(),
    partials: new Float64Array(capacity * PARTIAL.size),
    elevationDeg: new Float32Array(capacity),
    azimuthDeg: new Float32Array(capacity),
    phaseSigmaM: column(),
    phaseWeight: column(),
    codeWeight: column(),
    phaseResidualM: column(),
    codeResidualM: column(),
  };
}

interface Arc {
  fromS: number;
  toS: number;
  rows: number[];
}

/** By arc number. An arc may have lost all its rows. */
export function arcsOf({ epochs, arc, arcCount }: StationEquations): Arc[] {
  const arcs = Array.from({ length: arcCount }, (): Arc => ({ fromS: 0, toS: 0, rows: [] }));
  for (const { secondOfDay, from, to } of epochs) {
    for (let row = from; row < to; row++) {
      if (arc[row] < 0) continue;
      const own = arcs[arc[row]];
      if (own.rows.length === 0) own.fromS = secondOfDay;
      own.toS = secondOfDay;
      own.rows.push(row);
    }
  }
  return arcs;
}
