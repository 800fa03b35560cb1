// From a fit to each station's solution and report.
import { add } from "../geodesy/vector.js";
import type { Fit } from "./adjust/least-squares.js";
import type { StationParameters } from "./adjust/parameters.js";
import { isCodeRejected, isPhaseRejected } from "./adjust/robust.js";
import { type Covariance, covarianceBlockM2, midnightCovarianceOf } from "./covariance.js";
import type { DayProducts } from "./day-products.js";
import { countDropped } from "./drop-reasons.js";
import { hydrostaticLeak } from "./hydrostatic-leak.js";
import type { EstimatorSettings } from "./settings.js";
import { type DayReport, type DaySolution, type KnotSeries, type Residuals, type SystemUse } from "./solution.js";
import type { StationEquations } from "./station-equations.js";
import { coverageOf } from "./sufficiency.js";
import { SYSTEM_LETTERS } from "./systems.js";

function knotSeries(
  knots: Int32Array,
  spacingS: number,
  fit: Fit,
  covariance: Covariance,
  aprioriM?: Float64Array,
): KnotSeries {
  const covarianceMm2 = (i: number, j: number): number =>
    1e6 * covariance.varianceFactor * covariance.cofactors.get(i, j);
  return {
    spacingS,
    valueMm: Float64Array.from(knots, (parameter, knot) => 1000 * (fit.estimates[parameter] + (aprioriM?.[knot] ?? 0))),
    varianceMm2: Float64Array.from(knots, (parameter) => covarianceMm2(parameter, parameter)),
    nextCovarianceMm2: Float64Array.from(knots.subarray(1), (next, knot) => covarianceMm2(knots[knot], next)),
  };
}

function keptRows(equations: StationEquations): { rows: number[]; secondOfDay: number[] } {
  const kept = { rows: [] as number[], secondOfDay: [] as number[] };
  for (const { secondOfDay, from, to } of equations.epochs) {
    for (let row = from; row < to; row++) {
      if (equations.arc[row] < 0 || isPhaseRejected(equations, row)) continue;
      kept.rows.push(row);
      kept.secondOfDay.push(secondOfDay);
    }
  }
  return kept;
}

function rootMeanSquare(column: Float64Array, rows: number[]): number {
  return Math.sqrt(rows.reduce((sum, row) => sum + column[row] ** 2, 0) / Math.max(1, rows.length));
}

function systemUse(equations: StationEquations, keptRows: number[]): SystemUse[] {
  return SYSTEM_LETTERS.flatMap((system, index) => {
    const rows = keptRows.filter((row) => equations.systemIndex[row] === index);
    const satellites = [...new Set(rows.map((row) => equations.satelliteIndex[row]))];
    if (rows.length === 0) return [];
    return {
      system,
      signals: [...new Set(satellites.map((satellite) => equations.trackOf[satellite].signals))].sort(),
      satellites: satellites.length,
      observations: rows.length,
      phaseRmsMm: 1000 * rootMeanSquare(equations.phaseResidualM, rows),
    };
  });
}

function residualsOf(equations: StationEquations, products: DayProducts): { residuals: Residuals; report: DayReport } {
  const { rows, secondOfDay } = keptRows(equations);
  const { header } = equations.day.observations;
  const dropped = { ...equations.samples.dropped };
  countDropped(
    dropped,
    "outlier",
    equations.arc.subarray(0, equations.rowCount).filter((arc) => arc >= 0).length - rows.length,
  );
  const residuals: Residuals = {
    secondOfDay: new Float32Array(secondOfDay),
    satelliteIndex: new Uint8Array(rows.map((row) => equations.satelliteIndex[row])),
    satellites: products.states.satellites.map(({ name }) => name),
    azimuthDeg: new Float32Array(rows.map((row) => equations.azimuthDeg[row])),
    elevationDeg: new Float32Array(rows.map((row) => equations.elevationDeg[row])),
    phaseMm: new Float32Array(rows.map((row) => 1000 * equations.phaseResidualM[row])),
  };
  const report: DayReport = {
    products: products.used,
    receiver: header.receiverType,
    antenna: `${header.antennaType} ${header.radome}`,
    antennaModel: equations.antennaModel,
    isAntennaCalibrated: equations.isAntennaCalibrated,
    atmosphere: equations.atmosphere.description,
    hasOceanLoading: equations.day.oceanLoading !== undefined,
    hasPoleTide: products.pole !== undefined,
    samplingS: equations.samplingS,
    epochs: new Set(secondOfDay).size,
    systems: systemUse(equations, rows),
    satellites: new Set(residuals.satelliteIndex).size,
    arcs: new Set(rows.map((row) => equations.arc[row])).size,
    observationsUsed: rows.length,
    dropped,
    phaseRmsMm: 1000 * rootMeanSquare(equations.phaseResidualM, rows),
    codeRmsM: rootMeanSquare(
      equations.codeResidualM,
      rows.filter((row) => !isCodeRejected(equations, row)),
    ),
    notices: [...new Set([...products.notices, ...equations.notices])],
  };
  return { residuals, report };
}

interface SolvedDay {
  fit: Fit;
  covariance: Covariance;
  products: DayProducts;
  settings: EstimatorSettings;
  mode: DaySolution["mode"];
}

export function stationSolution(
  equations: StationEquations,
  parameters: StationParameters,
  solved: SolvedDay,
): DaySolution {
  const { fit, covariance, products, settings, mode } = solved;
  const { residuals, report } = residualsOf(equations, products);
  const [x, y, z] = parameters.position;
  const gradient = (knots: Int32Array): KnotSeries => knotSeries(knots, settings.gradientKnotSpacingS, fit, covariance);
  return {
    status: "solved",
    station: equations.day.station,
    mjd: products.mjd,
    mode,
    positionM: add(equations.aprioriPositionM, [fit.estimates[x], fit.estimates[y], fit.estimates[z]]),
    positionCovarianceM2: covarianceBlockM2(covariance, [x, y, z]),
    antennaHeightM: equations.day.observations.header.eccentricityEnuM[2],
    ztd: knotSeries(parameters.wet, settings.ztdKnotSpacingS, fit, covariance, equations.atmosphere.zhdM),
    apriori: {
      zhdMm: Float32Array.from(equations.atmosphere.zhdM, (zhdM) => 1000 * zhdM),
      leak: hydrostaticLeak(equations),
    },
    ...(parameters.north.length > 0 && {
      gradients: { north: gradient(parameters.north), east: gradient(parameters.east) },
    }),
    midnightCovariance: midnightCovarianceOf(fit, covariance, parameters),
    coverage: coverageOf(equations),
    residuals,
    report,
  };
}
