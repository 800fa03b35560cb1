// Least-squares combination of daily solutions with their full covariances.
import { Matrix } from "ml-matrix";
import { add, subtract } from "../geodesy/vector.js";
import { mean } from "../stats/moments.js";
import {
  type CoordinateSet,
  invertCovariance,
  type Member,
  memberKey,
  rowsOf,
  subset,
  vectorAt,
} from "./coordinate-set.js";
import { DAY_OUTLIER_LIMIT, outlierScores, withUnmodelledErrors } from "./outlier-test.js";

interface Adjustment {
  combined: CoordinateSet;
  /** For each daily set: its weight matrix, and where its members stand in `combined`. */
  parts: { weight: Matrix; places: number[] }[];
}

function inverted(matrix: Matrix): Matrix {
  const inverse = invertCovariance(matrix);
  if (!inverse) throw new RangeError("A covariance of daily positions is not positive definite.");
  return inverse;
}

/** One for each station and segment, at the position of its first day. */
function unknownsOf(sets: CoordinateSet[]): Member[] {
  const all = sets.flatMap(({ members }) => members);
  return [...new Set(all.map(memberKey))].sort().map((key) => {
    const days = all.filter((member) => memberKey(member) === key);
    return {
      ...days[0],
      toMjd: days[days.length - 1].toMjd,
      epochMjd: mean(days.map(({ epochMjd }) => epochMjd)),
      days: days.length,
      frame: [...new Set(days.map(({ frame }) => frame))].join("+"),
    };
  });
}

function departuresM(members: Member[], unknowns: Member[], places: number[]): Matrix {
  return Matrix.columnVector(
    members.flatMap(({ positionM }, index) => subtract(positionM, unknowns[places[index]].positionM)),
  );
}

function adjust(sets: CoordinateSet[]): Adjustment {
  const unknowns = unknownsOf(sets);
  const keys = unknowns.map(memberKey);
  const normal = Matrix.zeros(3 * keys.length, 3 * keys.length);
  const rightSide = Matrix.zeros(3 * keys.length, 1);
  const parts = sets.map(({ members, covarianceM2 }) => {
    const places = members.map((member) => keys.indexOf(memberKey(member)));
    const [rows, weight] = [rowsOf(places), inverted(covarianceM2)];
    const weighted = weight.mmul(departuresM(members, unknowns, places));
    rows.forEach((row, i) => {
      rightSide.set(row, 0, rightSide.get(row, 0) + weighted.get(i, 0));
      rows.forEach((column, j) => normal.set(row, column, normal.get(row, column) + weight.get(i, j)));
    });
    return { weight, places };
  });
  const covarianceM2 = inverted(normal);
  const correctionM = covarianceM2.mmul(rightSide);
  const members = unknowns.map((member, place) => ({
    ...member,
    positionM: add(member.positionM, vectorAt(correctionM, place)),
  }));
  return { combined: { members, covarianceM2 }, parts };
}

function worstOutlier(sets: CoordinateSet[]): Member | undefined {
  const { combined, parts } = adjust(sets.map(withUnmodelledErrors));
  let worst: { member?: Member; score: number } = { score: DAY_OUTLIER_LIMIT };
  sets.forEach(({ members }, index) => {
    const { weight, places } = parts[index];
    const scores = outlierScores(
      departuresM(members, combined.members, places),
      weight,
      subset(combined, places).covarianceM2,
    );
    const score = Math.max(...scores);
    if (score > worst.score) worst = { member: members[scores.indexOf(score)], score };
  });
  return worst.member;
}

function without(sets: CoordinateSet[], outlier: Member): CoordinateSet[] {
  return sets.flatMap((set) => {
    if (!set.members.includes(outlier)) return [set];
    const places = [...set.members.keys()].filter((place) => set.members[place] !== outlier);
    return places.length > 0 ? [subset(set, places)] : [];
  });
}

/**
 * Takes independent sets in the order of time. Station-days that disagree with the rest are left out first, since
 * through a network's correlations they would move the neighbours too.
 */
export function combineDays(sets: CoordinateSet[]): { combined: CoordinateSet; outliers: Set<Member> } {
  const outliers = new Set<Member>();
  let kept = sets;
  for (let outlier = worstOutlier(kept); outlier; outlier = worstOutlier(kept)) {
    outliers.add(outlier);
    kept = without(kept, outlier);
  }
  return { combined: adjust(kept).combined, outliers };
}
