// Some slips leave the geometry-free and wide-lane combinations almost unmoved. They show as steps in the residuals.
import { median } from "../../stats/median.js";
import { arcsOf, type StationEquations } from "../station-equations.js";
import { noiseRatios } from "./robust.js";

/** The least slip moves the ionosphere-free phase by 107 mm. */
const MIN_STEP_M = 0.06;
const MIN_STEP_SIGMAS = 4;
const LEVEL_ROWS = 3;

interface Step {
  rows: number[];
  /** The place in `rows` of the first one after the step. */
  at: number;
  /** The first row of the epoch in which the step lands. */
  epochFrom: number;
  sigmas: number;
}

/** Starts a new arc at each lasting step, and returns how many. */
export function splitHiddenSlips(equations: StationEquations): number {
  const { phaseResidualM, phaseSigmaM, epochs } = equations;
  const ratios = noiseRatios(equations, phaseResidualM);
  const levelM = (rows: number[]): number => median(Float64Array.from(rows, (row) => phaseResidualM[row]));
  const steps: Step[] = [];
  for (const { rows } of arcsOf(equations)) {
    const ratio = ratios[equations.systemIndex[rows[0]]];
    let largest = { at: 0, sigmas: MIN_STEP_SIGMAS };
    for (let at = 1; at < rows.length; at++) {
      const stepM = phaseResidualM[rows[at]] - phaseResidualM[rows[at - 1]];
      const sigmas = Math.abs(stepM) / (ratio * phaseSigmaM[rows[at]]);
      if (Math.abs(stepM) < MIN_STEP_M || sigmas <= largest.sigmas) continue;
      const lastingM = levelM(rows.slice(at, at + LEVEL_ROWS)) - levelM(rows.slice(Math.max(0, at - LEVEL_ROWS), at));
      if (lastingM / stepM > 0.6) largest = { at, sigmas };
    }
    if (largest.at === 0) continue;
    const epochFrom = epochs.findLast(({ from }) => from <= rows[largest.at])?.from ?? 0;
    steps.push({ rows, epochFrom, ...largest });
  }
  // Through the receiver's clock, one slip jolts every satellite of its epoch. Only the largest step is the slip.
  const slips = steps.filter(
    (step) => !steps.some((other) => other.epochFrom === step.epochFrom && other.sigmas > step.sigmas),
  );
  for (const { rows, at } of slips) {
    for (const row of rows.slice(at)) equations.arc[row] = equations.arcCount;
    // These residuals measured the slip, and must not count against their rows.
    for (const row of rows) phaseResidualM[row] = 0;
    equations.arcCount++;
  }
  return slips.length;
}
