// The combinations of arcs whose ambiguities are integers: two satellites at one time, seen from two stations, or from
// one if the products give the satellites' phase biases.
import { group } from "d3-array";
import { isPhaseRejected } from "../adjust/robust.js";
import type { SampledTrack } from "../samples.js";
import { arcsOf, type StationEquations } from "../station-equations.js";
import { SYSTEMS } from "../systems.js";

const MIN_OVERLAP_S = 600;
/** Code multipath makes wide-lane values this close in time no better than one. */
const WIDE_LANE_CORRELATION_S = 600;
const WIDE_LANE_PRIOR_VARIANCE_CYCLES2 = 0.04;

interface StationArc {
  station: number;
  arc: number;
  track: SampledTrack;
  fromS: number;
  toS: number;
  /** The whole cycles that were taken out of both phases. */
  removedCycles: number;
  wideLaneCycles: number;
  wideLaneVarianceCycles2: number;
}

/** One satellite, free of its phase bias: its arc at a station, or its arcs at two. */
interface End {
  id: number;
  arcs: StationArc[];
}

export interface Difference {
  /** The two ends, numbered across the adjustment. Differences that close a loop are not independent. */
  ends: [number, number];
  /** Those of the first satellite, then of the second. */
  arcs: StationArc[];
  signs: number[];
  overlapS: number;
}

export function differenced({ arcs, signs }: Difference, valueOf: (arc: StationArc) => number): number {
  return arcs.reduce((sum, arc, place) => sum + signs[place] * valueOf(arc), 0);
}

function wideLaneMoments(
  { wideLaneCycles, phaseSigmaM }: StationEquations,
  rows: number[],
): { mean: number; variance: number } {
  const firstCycles = wideLaneCycles[rows[0]];
  let weights = 0;
  let sum = 0;
  let squares = 0;
  for (const row of rows) {
    const weight = 1 / (phaseSigmaM[row] * phaseSigmaM[row]);
    const cycles = wideLaneCycles[row] - firstCycles;
    weights += weight;
    sum += weight * cycles;
    squares += weight * cycles * cycles;
  }
  return { mean: firstCycles + sum / weights, variance: Math.max(0, squares / weights - (sum / weights) ** 2) };
}

function stationArcs(equations: StationEquations, station: number): StationArc[] {
  return arcsOf(equations).flatMap(({ fromS, toS, rows: allRows }, arc) => {
    const rows = allRows.filter((row) => !isPhaseRejected(equations, row));
    if (rows.length < 2) return [];
    const { mean: wideLaneCycles, variance: scatterCycles2 } = wideLaneMoments(equations, rows);
    const independent = Math.min(rows.length, 1 + (toS - fromS) / WIDE_LANE_CORRELATION_S);
    const wideLaneVarianceCycles2 = (scatterCycles2 + WIDE_LANE_PRIOR_VARIANCE_CYCLES2 / independent) / independent;
    const [track, removedCycles] = [
      equations.trackOf[equations.satelliteIndex[rows[0]]],
      equations.removedCycles[rows[0]],
    ];
    return { station, arc, track, fromS, toS, removedCycles, wideLaneCycles, wideLaneVarianceCycles2 };
  });
}

function overlapS(arcs: StationArc[]): number {
  return Math.min(...arcs.map(({ toS }) => toS)) - Math.max(...arcs.map(({ fromS }) => fromS));
}

function differencesAmong(ends: End[], signs: number[]): Difference[] {
  const differences: Difference[] = [];
  for (const [index, one] of ends.entries()) {
    for (const other of ends.slice(0, index)) {
      const arcs = [...one.arcs, ...other.arcs];
      const sharedS = overlapS(arcs);
      if (sharedS >= MIN_OVERLAP_S) differences.push({ ends: [one.id, other.id], arcs, signs, overlapS: sharedS });
    }
  }
  return differences;
}

const bandsOf = ({ track }: StationArc): string => track.satellite[0] + track.frequenciesHz.join();

/** Between the satellites of one station. Each list has one pair of signals, so the receiver's biases cancel in it. */
export function singleDifferences(equations: StationEquations): Difference[][] {
  const ends = stationArcs(equations, 0)
    .filter(({ track }) => track.hasIntegerAmbiguities)
    .map((arc): End => ({ id: arc.arc, arcs: [arc] }));
  const alike = group(ends, ({ arcs: [{ track }] }) => track.signals + track.codeGroup);
  return Array.from(alike.values(), (own) => differencesAmong(own, [1, -1]));
}

/** A list for each baseline and constellation. */
export function doubleDifferences(stations: StationEquations[], baselines: [number, number][]): Difference[][] {
  const arcs = stations.map(stationArcs);
  let nextId = 0;
  return baselines.flatMap(([first, second]) => {
    const ends = arcs[first]
      .filter(({ track }) => SYSTEMS[track.satellite[0]].hasFixableAmbiguities)
      .flatMap((a) =>
        arcs[second]
          .filter(
            (b) =>
              a.track.satellite === b.track.satellite && bandsOf(a) === bandsOf(b) && overlapS([a, b]) >= MIN_OVERLAP_S,
          )
          .map((b): End => ({ id: nextId++, arcs: [a, b] })),
      );
    return Array.from(group(ends, ({ arcs: [arc] }) => bandsOf(arc)).values(), (own) =>
      differencesAmong(own, [1, -1, -1, 1]),
    );
  });
}
