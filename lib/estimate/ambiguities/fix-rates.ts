import { SYSTEM_NAMES } from "../../geodesy/bands.js";
import type { AmbiguityCounts, DayReport } from "../solution.js";
import { arcsOf, type StationEquations } from "../station-equations.js";
import { SYSTEM_LETTERS } from "../systems.js";
import { DisjointSets } from "./disjoint-sets.js";
import type { Difference } from "./differences.js";
import type { Fixing } from "./fix-ambiguities.js";

const LONG_ARC_S = 1800;

export const NO_AMBIGUITIES: AmbiguityCounts = { total: 0, wideLaneFixed: 0, fixed: 0, longTotal: 0, longFixed: 0 };

function countIndependent(differences: Difference[]): number {
  const linked = new DisjointSets();
  return differences.filter(({ ends }) => linked.join(...ends)).length;
}

/** Counts the independent ambiguities of the baselines that end at a chosen station. */
export function countAmbiguities(
  { differences, wideLanes, fixes }: Fixing,
  isChosen: (station: number) => boolean,
): AmbiguityCounts {
  const chosen = (all: Difference[]): Difference[] =>
    all.filter(({ arcs }) => arcs.some(({ station }) => isChosen(station)));
  const held = new DisjointSets();
  for (const { ends } of fixes) held.join(...ends);
  const long = chosen(differences).filter(({ overlapS }) => overlapS > LONG_ARC_S);
  return {
    total: countIndependent(chosen(differences)),
    wideLaneFixed: countIndependent(chosen(wideLanes)),
    fixed: chosen(fixes).length,
    longTotal: countIndependent(long),
    longFixed: countIndependent(long.filter(({ ends }) => held.areJoined(...ends))),
  };
}

export function addCounts(a: AmbiguityCounts, b: AmbiguityCounts): AmbiguityCounts {
  return {
    total: a.total + b.total,
    wideLaneFixed: a.wideLaneFixed + b.wideLaneFixed,
    fixed: a.fixed + b.fixed,
    longTotal: a.longTotal + b.longTotal,
    longFixed: a.longFixed + b.longFixed,
  };
}

/** Counts the arcs of one constellation at a station alone. */
function countArcs({ wideLanes, fixes }: Fixing, equations: StationEquations, system: string): AmbiguityCounts {
  const arcs = arcsOf(equations).flatMap(({ rows, fromS, toS }, arc) =>
    SYSTEM_LETTERS[equations.systemIndex[rows[0]]] === system ? { arc, isLong: toS - fromS > LONG_ARC_S } : [],
  );
  const long = arcs.filter(({ isLong }) => isLong);
  const countIn = (differences: Difference[], among: typeof arcs): number => {
    const ends = new Set(differences.flatMap((difference) => difference.ends));
    return among.filter(({ arc }) => ends.has(arc)).length;
  };
  return {
    total: arcs.length,
    wideLaneFixed: countIn(wideLanes, arcs),
    fixed: countIn(fixes, arcs),
    longTotal: long.length,
    longFixed: countIn(fixes, long),
  };
}

/** Writes into a station's report how each constellation fared whose phase biases the products give. */
export function reportFixing(report: DayReport, fixing: Fixing, equations: StationEquations): void {
  for (const use of report.systems) {
    if (!equations.samples.tracks.some((track) => track.hasIntegerAmbiguities && track.satellite[0] === use.system))
      continue;
    use.ambiguities = countArcs(fixing, equations, use.system);
    report.ambiguities = addCounts(report.ambiguities ?? NO_AMBIGUITIES, use.ambiguities);
    if (use.ambiguities.fixed > 0) continue;
    report.notices.push(
      `No ambiguity of ${SYSTEM_NAMES[use.system]} could be fixed with confidence, so all stay float. On a whole day, check that the biases and the ANTEX file are those that go with the orbits.`,
    );
  }
}
