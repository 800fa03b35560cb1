import { group, mean, range, rollup } from "d3";
import type { Position, PositionAnalysis, Tie, TieResidual } from "../../positions/positions.js";
import type { Vector3 } from "../../geodesy/vector.js";
import { unixMsFromMjd } from "../../time/calendar.js";
import type { PositionRow, PositionSummary, TieRow } from "../contract/positions.js";
import type { Origin } from "../contract/study.js";

const UNKNOWN: Vector3 = [NaN, NaN, NaN];

function positionRow(
  position: Position & { isOutlier?: boolean },
  solution: Tie["solution"],
  residual?: TieResidual,
): PositionRow {
  const { days, segment, frame, epochMjd, isOutlier } = position;
  const [xM, yM, zM] = position.positionM;
  const [eastMm, northMm, upMm] = position.enuMm;
  const [eastSigmaMm, northSigmaMm, upSigmaMm] = position.sigmaEnuMm;
  const [eastResidualMm, northResidualMm, upResidualMm] = residual?.enuMm ?? UNKNOWN;
  return {
    ...{ solution, timeMs: unixMsFromMjd(epochMjd), days, segment, frame, outlier: isOutlier ? 1 : 0 },
    ...{ xM, yM, zM, eastMm, northMm, upMm, eastSigmaMm, northSigmaMm, upSigmaMm },
    ...{ tieRole: residual?.role ?? "", eastResidualMm, northResidualMm, upResidualMm },
  };
}

/** Gives a station's rows: its daily positions, then its combined ones, each with its residual in the tie. */
export function positionRowsIn(analysis: PositionAnalysis): (station: string) => PositionRow[] {
  const kinds = (["daily", "combined"] as const).map((solution) => {
    const ties = analysis.ties.filter((tie) => tie.solution === solution);
    const tieOfDay = new Map(ties.flatMap((tie) => range(tie.fromMjd, tie.toMjd).map((mjd) => [mjd, tie])));
    return { solution, tieOfDay, byStation: group<Position, [string]>(analysis[solution], ({ station }) => station) };
  });
  return (station) =>
    kinds.flatMap(({ solution, tieOfDay, byStation }) =>
      (byStation.get(station) ?? []).map((position) => {
        const residual = tieOfDay.get(position.fromMjd)?.residuals.find((one) => one.station === station);
        return positionRow(position, solution, residual);
      }),
    );
}

export function tieRow({ solution, fromMjd, toMjd, reference, residuals, parameters, rmsEnuMm }: Tie): TieRow {
  const countOf = (role: TieResidual["role"]): number => residuals.filter((one) => one.role === role).length;
  const [translationXMm, translationYMm, translationZMm] = parameters.translationMm ?? UNKNOWN;
  const [rotationXMas, rotationYMas, rotationZMas] = parameters.rotationMas ?? UNKNOWN;
  const [eastRmsMm, northRmsMm, upRmsMm] = rmsEnuMm;
  return {
    ...{ solution, timeMs: unixMsFromMjd(fromMjd), days: toMjd - fromMjd, reference },
    ...{ used: countOf("used"), rejected: countOf("rejected"), eastRmsMm, northRmsMm, upRmsMm },
    ...{ translationXMm, translationYMm, translationZMm, rotationXMas, rotationYMas, rotationZMas },
    scalePpb: parameters.scalePpb ?? NaN,
  };
}

function rmsEnuMm(residuals: TieResidual[]): Vector3 {
  const rms = (axis: number): number => Math.sqrt(mean(residuals, ({ enuMm }) => enuMm[axis] ** 2) ?? NaN);
  return [rms(0), rms(1), rms(2)];
}

export function positionSummary(
  { stations, ties, notices }: PositionAnalysis,
  { formatVersion, simulated }: Origin,
): PositionSummary {
  const residuals = ties.flatMap((tie) => (tie.solution === "combined" ? tie.residuals : []));
  const rmsByStation = rollup(residuals, rmsEnuMm, ({ station }) => station);
  const motions = stations.map((motion) => ({ ...motion, tieRmsEnuMm: rmsByStation.get(motion.station) }));
  return { formatVersion, simulated, stations: motions, notices };
}
