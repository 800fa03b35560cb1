// The wide lane from the Melbourne–Wübbena combination, then the narrow lane from the adjustment: Blewitt (1989).
// Each round holds the surest integers and solves again, which sharpens the rest.
import type { Adjustment, Fit } from "../adjust/least-squares.js";
import type { Constraint } from "../adjust/normal-equations.js";
import type { ParameterLayout } from "../adjust/parameters.js";
import { weightedSquares } from "../adjust/robust.js";
import type { SkylineMatrix } from "../adjust/skyline.js";
import { type FrequencyPairHz, narrowLaneM } from "../systems.js";
import { DisjointSets } from "./disjoint-sets.js";
import { differenced, type Difference } from "./differences.js";
import { canRound, clusterAtIntegers, type FloatCycles, logOdds, type RoundingLimits } from "./integer-tests.js";

const WIDE_LANE_LIMITS: RoundingLimits = { maxOffsetCycles: 0.35, minOdds: 100 };
const NARROW_LANE_ROUNDS: RoundingLimits[] = [0.15, 0.2, 0.25, 0.25].map((maxOffsetCycles) => ({
  maxOffsetCycles,
  minOdds: 1000,
}));
const HELD_SIGMA_M = 0.0003;
/** Right integers raise the residuals' sum of squares by 10 to 30 %. */
const MAX_SQUARES_GROWTH = 2;

interface WideLaneFix extends Difference {
  wideLane: number;
  /** The ionosphere-free ambiguity is `offsetM` and a whole number of wavelengths: the integer of the first frequency. */
  offsetM: number;
  wavelengthM: number;
}

interface IntegerFix extends WideLaneFix {
  narrowLane: number;
}

export interface Fixing {
  fit: Fit;
  differences: Difference[];
  wideLanes: WideLaneFix[];
  /** Independent of one another. */
  fixes: IntegerFix[];
}

function wideLaneOf(difference: Difference): FloatCycles {
  return {
    value: differenced(difference, ({ wideLaneCycles }) => wideLaneCycles),
    sigma: Math.sqrt(difference.arcs.reduce((sum, arc) => sum + arc.wideLaneVarianceCycles2, 0)),
  };
}

/**
 * A wide lane that is one cycle off moves the narrow lane of L1 and L2 by 3.53, which its test then refuses. With L5 or
 * E5a it is 2.95, which passes, so there the wide lanes must show by themselves that they are integers.
 */
function hidesWideLaneError([f1, f2]: FrequencyPairHz): boolean {
  const cycles = f2 / (f1 - f2);
  return Math.abs(cycles - Math.round(cycles)) < 0.25;
}

function fixWideLanes(list: Difference[]): WideLaneFix[] {
  if (list.length === 0) return [];
  const [f1, f2] = list[0].arcs[0].track.frequenciesHz;
  const floats = list.map(wideLaneOf);
  if (hidesWideLaneError([f1, f2]) && !clusterAtIntegers(floats, list)) return [];
  return list.flatMap((difference, index) => {
    if (!canRound(floats[index], WIDE_LANE_LIMITS)) return [];
    const wideLane = Math.round(floats[index].value);
    const wavelengthM = narrowLaneM([f1, f2]);
    const offsetCycles = (wideLane * f2) / (f1 - f2) - differenced(difference, ({ removedCycles }) => removedCycles);
    const { ends, arcs, signs, overlapS } = difference;
    return { ends, arcs, signs, overlapS, wideLane, wavelengthM, offsetM: offsetCycles * wavelengthM };
  });
}

function parametersOf({ arcs }: Difference, layout: ParameterLayout): number[] {
  return arcs.map(({ station, arc }) => layout.stations[station].ambiguity[arc]);
}

function narrowLaneOf(candidate: WideLaneFix, { layout, estimates }: Fit, cofactors: SkylineMatrix): FloatCycles {
  const parameters = parametersOf(candidate, layout);
  let valueM = -candidate.offsetM;
  let varianceM2 = 0;
  parameters.forEach((parameter, i) => {
    valueM += candidate.signs[i] * estimates[parameter];
    parameters.forEach(
      (other, j) => (varianceM2 += candidate.signs[i] * candidate.signs[j] * cofactors.get(parameter, other)),
    );
  });
  return { value: valueM / candidate.wavelengthM, sigma: Math.sqrt(Math.max(0, varianceM2)) / candidate.wavelengthM };
}

/** The list's surest integers that do not follow from those in `held`, which takes them in. */
function fixNarrowLanes(
  candidates: WideLaneFix[],
  floats: FloatCycles[],
  limits: RoundingLimits,
  held: DisjointSets,
): IntegerFix[] {
  if (!clusterAtIntegers(floats, candidates)) return [];
  return [...candidates.keys()]
    .filter((index) => canRound(floats[index], limits))
    .sort((a, b) => logOdds(floats[b]) - logOdds(floats[a]))
    .filter((index) => held.join(...candidates[index].ends))
    .map((index) => ({ ...candidates[index], narrowLane: Math.round(floats[index].value) }));
}

function constraintOf(fix: IntegerFix, layout: ParameterLayout): Constraint {
  return {
    parameters: parametersOf(fix, layout),
    factors: fix.signs,
    valueM: fix.offsetM + fix.narrowLane * fix.wavelengthM,
    sigmaM: HELD_SIGMA_M,
  };
}

/** Whatever fails its test stays a real number; if the integers spoil the fit, all do. */
export function fixAmbiguities({ stations }: Adjustment, floatFit: Fit, lists: Difference[][]): Fixing {
  const { leastSquares, layout } = floatFit;
  const candidates = lists.map(fixWideLanes);
  const squares = (): number => stations.reduce((sum, equations) => sum + weightedSquares(equations).sum, 0);
  const floatSquares = squares();

  const fixing: Fixing = { fit: floatFit, differences: lists.flat(), wideLanes: candidates.flat(), fixes: [] };
  const held = new DisjointSets();
  for (const limits of NARROW_LANE_ROUNDS) {
    if (fixing.wideLanes.every(({ ends }) => held.areJoined(...ends))) break;
    const { fit } = fixing;
    const cofactors = fit.factor.inverse();
    const fixes = candidates.flatMap((list) =>
      fixNarrowLanes(
        list,
        list.map((one) => narrowLaneOf(one, fit, cofactors)),
        limits,
        held,
      ),
    );
    if (fixes.length === 0) break;
    fixing.fixes.push(...fixes);
    fixing.fit = leastSquares.solve(fixing.fixes.map((fix) => constraintOf(fix, layout)));
  }
  if (fixing.fixes.length === 0) return fixing;
  leastSquares.writeResiduals(fixing.fit);
  if (squares() <= MAX_SQUARES_GROWTH * floatSquares) return fixing;
  leastSquares.writeResiduals(floatFit);
  return { ...fixing, fit: floatFit, fixes: [] };
}
