// Ties a solution to reference coordinates, without the reference stations that disagree.
import { Matrix } from "ml-matrix";
import { type KnownPosition, knownPositionAt } from "../formats/stations/station-facts.js";
import type { SinexFile } from "../formats/stations/stations.js";
import { toLocal } from "../geodesy/ellipsoid.js";
import { scale, subtract } from "../geodesy/vector.js";
import { mean } from "../stats/moments.js";
import { baseName } from "../estimate/file-name.js";
import { axesAt, blockDiagonal, type CoordinateSet, eachAxis, type Member, subset } from "./coordinate-set.js";
import {
  fitHelmert,
  type HelmertFit,
  namedParameters,
  parameterCount,
  stationsNeeded,
  transformCovariance,
  transformMembers,
} from "./helmert.js";
import { withUnmodelledErrors } from "./outlier-test.js";
import type { FrameSettings, Tie, TieResidual } from "./positions.js";
import { stepsOf } from "./steps.js";

/** With fewer, a station that has moved cannot be told from the others. */
const STATIONS_FOR_A_VOTE = 3;

export interface TiedSet {
  set: CoordinateSet;
  fit: HelmertFit;
  reference: SinexFile;
  report: Omit<Tie, "solution" | "fromMjd" | "toMjd">;
}

/** A member of the set, at `place`, that the reference has too. */
interface Match {
  place: number;
  known: KnownPosition;
  isCandidate: boolean;
}

interface TieOptions {
  /** Members that must not define the tie. */
  outliers?: Set<Member>;
  /** The least number of stations, unless fewer are chosen or the parameters need more. */
  quorum?: number;
}

function isAcrossStep({ station, epochMjd }: Member, { solution }: KnownPosition, { steps }: FrameSettings): boolean {
  return stepsOf(station, steps).some(
    ({ mjd }) => (solution.toMjd <= mjd && mjd < epochMjd) || (epochMjd < mjd && mjd <= solution.fromMjd),
  );
}

function matchesIn(reference: SinexFile, members: Member[], settings: FrameSettings, outliers?: Set<Member>): Match[] {
  const matches = members.flatMap((member, place): Match | [] => {
    const known = knownPositionAt(reference, member.station, member.epochMjd, member.positionM);
    if (!known || known.ageDays > settings.maxReferenceAgeDays) return [];
    const isChosen = settings.stations?.includes(member.station) ?? true;
    return { place, known, isCandidate: isChosen && !outliers?.has(member) && !isAcrossStep(member, known, settings) };
  });
  // A station with a step in the period has two positions, and one vote: that nearer the reference's epoch.
  const distanceDays = ({ place, known }: Match): number => Math.abs(members[place].epochMjd - known.solution.epochMjd);
  const voters = new Set<string>();
  for (const match of matches
    .filter(({ isCandidate }) => isCandidate)
    .sort((a, b) => distanceDays(a) - distanceDays(b))) {
    match.isCandidate = !voters.has(members[match.place].station);
    voters.add(members[match.place].station);
  }
  return matches;
}

function fitMatches(set: CoordinateSet, matches: Match[], { helmert }: FrameSettings): HelmertFit | undefined {
  const used = withUnmodelledErrors(
    subset(
      set,
      matches.map(({ place }) => place),
    ),
  );
  used.covarianceM2.add(
    blockDiagonal(matches.map(({ known }) => Matrix.diag(known.solution.sigmaM.map((sigmaM) => sigmaM ** 2)))),
  );
  return fitHelmert(
    used,
    matches.map(({ known }) => known.positionM),
    helmert,
  );
}

/** Drops the worst station in turn, as long as half are left and they can still check each other. */
function fitAgreeing(
  set: CoordinateSet,
  candidates: Match[],
  settings: FrameSettings,
): { fit: HelmertFit; used: Match[] } | string {
  const fewest = Math.max(candidates.length / 2, (parameterCount(settings.helmert) + 1) / 3);
  for (let used = candidates; ;) {
    const fit = fitMatches(set, used, settings);
    if (!fit)
      return "The reference stations lie too close together to determine the Helmert parameters. Choose fewer parameters.";
    const worst = Math.max(...fit.scores);
    if (worst <= settings.outlierLimit) return { fit, used };
    if (used.length - 1 < fewest) {
      return "The reference stations disagree, and too few are left to tell which is wrong. Choose the stations, or more Helmert parameters, or a higher outlier limit.";
    }
    used = used.toSpliced(fit.scores.indexOf(worst), 1);
  }
}

function residualOf({ station, positionM }: Member, match: Match, used: Match[]): TieResidual {
  const enuMm = scale(toLocal(axesAt(positionM), subtract(positionM, match.known.positionM)), 1000);
  return { station, enuMm, role: used.includes(match) ? "used" : match.isCandidate ? "rejected" : "unused" };
}

function applyTie(set: CoordinateSet, reference: SinexFile, matches: Match[], fit: HelmertFit, used: Match[]): TiedSet {
  const members = transformMembers(set.members, fit);
  const residuals = matches.map((match) => residualOf(members[match.place], match, used));
  const usedResiduals = residuals.filter(({ role }) => role === "used");
  const report = {
    reference: baseName(reference.file),
    referenceAgeDays: Math.max(...used.map(({ known }) => known.ageDays)),
    parameters: namedParameters(fit.groups, fit.values.to1DArray()),
    sigmas: namedParameters(fit.groups, fit.covariance.diag().map(Math.sqrt)),
    residuals,
    rmsEnuMm: eachAxis((axis) => Math.sqrt(mean(usedResiduals.map(({ enuMm }) => enuMm[axis] ** 2)))),
  };
  const covarianceM2 = transformCovariance(
    set,
    used.map(({ place }) => place),
    fit,
  );
  return { set: { members, covarianceM2 }, fit, reference, report };
}

/** Ties to the first of the references that has enough of the stations; or says why there is no tie. */
export function tieSet(
  set: CoordinateSet,
  references: SinexFile[],
  settings: FrameSettings,
  { outliers, quorum = STATIONS_FOR_A_VOTE }: TieOptions = {},
): TiedSet | string {
  const least = Math.max(stationsNeeded(settings.helmert), Math.min(quorum, settings.stations?.length ?? Infinity));
  for (const reference of references) {
    const matches = matchesIn(reference, set.members, settings, outliers);
    const candidates = matches.filter(({ isCandidate }) => isCandidate);
    if (candidates.length < least) continue;
    const result = fitAgreeing(set, candidates, settings);
    return typeof result === "string" ? result : applyTie(set, reference, matches, result.fit, result.used);
  }
  return `No SINEX file has coordinates of ${least} of the ${settings.stations ? "chosen " : ""}stations for that time. Add one that has, or name the reference file and the stations to tie to.`;
}

/** Those with velocities first, then the nearest in time. */
export function rankReferences(references: SinexFile[], mjd: number): SinexFile[] {
  const ageDays = ({ solutions: [first] }: SinexFile): number => (first.velocity ? 0 : Math.abs(mjd - first.epochMjd));
  return references.filter(({ solutions }) => solutions.length > 0).sort((a, b) => ageDays(a) - ageDays(b));
}
