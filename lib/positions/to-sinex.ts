import type { SolutionWindow, StationSolution } from "../formats/stations/stations.js";
import type { SinexContent } from "../formats/stations/write-sinex.js";
import { fromLocal } from "../geodesy/ellipsoid.js";
import { add, scale, type Vector3 } from "../geodesy/vector.js";
import { axesAt, covarianceFromLocal, sigmasOf } from "./coordinate-set.js";
import type { PositionAnalysis, StationMotion } from "./positions.js";

/** What the caller adds: who wrote the file, and when. */
type Solutions = Omit<SinexContent, "agency" | "createdMjd" | "reference">;

function shared({
  stations,
  equipment,
  combined,
}: PositionAnalysis): Omit<Solutions, "solutions" | "windows" | "covariances"> {
  const frames = combined.map(({ isTied, frame }) =>
    isTied ? `Tied to ${frame}` : `In the frame of the orbits, ${frame}`,
  );
  return {
    fromMjd: Math.min(...stations.map(({ fromMjd }) => fromMjd)),
    toMjd: Math.max(...stations.map(({ toMjd }) => toMjd)),
    sites: stations.map(({ station, originM }) => ({ station, description: station, approximatePositionM: originM })),
    equipment,
    comments: [...new Set(frames)],
  };
}

/** Each combination of a station is one solution, numbered from 1. */
export function combinationsAsSinex(analysis: PositionAnalysis): Solutions {
  const counts = new Map<string, number>();
  const solutions = analysis.combined.map(({ station, fromMjd, toMjd, epochMjd, positionM, sigmaM }) => {
    const solution = (counts.get(station) ?? 0) + 1;
    counts.set(station, solution);
    return { station, solution, fromMjd, toMjd, epochMjd, positionM, sigmaM };
  });
  return { ...shared(analysis), solutions, windows: [], covariances: analysis.combinedCovariancesM2 };
}

function segmentSolutions({ station, originM, epochMjd, segments, velocity }: StationMotion): StationSolution[] {
  const earthFixedM = (enuMm: Vector3): Vector3 => fromLocal(axesAt(originM), scale(enuMm, 1e-3));
  const sigmasM = (sigmaEnuMm: Vector3): Vector3 => sigmasOf(covarianceFromLocal(originM, scale(sigmaEnuMm, 1e-3)));
  return segments.map(({ fromMjd, toMjd, enuMm, sigmaEnuMm }, index) => ({
    station,
    solution: index + 1,
    fromMjd,
    toMjd,
    epochMjd,
    positionM: add(originM, earthFixedM(enuMm)),
    sigmaM: sigmasM(sigmaEnuMm),
    velocity: velocity && {
      mPerYear: earthFixedM(velocity.enuMmPerYear),
      sigmaMPerYear: sigmasM(velocity.sigmaEnuMmPerYear),
    },
  }));
}

function windowsOf({ station, steps }: StationMotion): SolutionWindow[] {
  if (steps.length === 0) return [];
  return [...steps, { mjd: Infinity, reason: "" }].map(({ mjd, reason }, index) => ({
    station,
    solution: index + 1,
    fromMjd: steps[index - 1]?.mjd ?? -Infinity,
    toMjd: mjd,
    reason,
  }));
}

/** A position for each stretch between steps, with the station's velocity: a file that can serve as a reference. */
export function motionsAsSinex(analysis: PositionAnalysis): Solutions {
  const { stations } = analysis;
  return {
    ...shared(analysis),
    solutions: stations.flatMap(segmentSolutions),
    windows: stations.flatMap(windowsOf),
    covariances: [],
  };
}
