// The verdict in sentences, and the noise models that it was chosen from.
import type { ChangePoint } from "../../stats/change-points/change-points.js";
import type { MannKendall } from "../../stats/mann-kendall.js";
import type { NoiseName } from "../../stats/noise/models.js";
import { periodLabel } from "../../stats/period.js";
import type { TrendAnalysis } from "../../stats/trend/analyse.js";
import type { NoiseRival } from "../../stats/trend/evidence.js";
import type { Verdict } from "../../stats/trend/verdict.js";
import { alignedTable, figure, level, pValue, range, withError } from "./figures.js";

const FINDINGS = { rising: "PW is rising", falling: "PW is falling", none: "No trend can be told from zero" };
const NOISES: Record<NoiseName, string> = {
  white: "white",
  ar1: "AR(1)",
  "power-law": "power-law",
  "flicker-white": "flicker and white",
};
const CENTURY_YEARS = 100;

const counted = (count: number, noun: string): string => `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;

function rivalName({ noise, phi, spectralIndex }: NoiseRival): string {
  if (phi !== undefined) return `${NOISES[noise]}, φ = ${phi.toFixed(2)}`;
  return noise === "power-law" ? `${NOISES[noise]}, index ${spectralIndex?.toFixed(2)}` : NOISES[noise];
}

export function noiseTable({ evidence, verdict }: TrendAnalysis): string | undefined {
  if (!evidence || evidence.noise.length < 2) return undefined;
  const rows = evidence.noise.map((rival) => [
    `${rivalName(rival)}${rival.noise === verdict?.noise ? " (used)" : ""}`,
    rival.bic.toFixed(1),
    `${withError(rival.slopePerYear)} (${pValue(rival.slopePerYear.p)})`,
  ]);
  return alignedTable([["Noise", "BIC", "Slope ± error, mm/year"], ...rows]);
}

function stepSentence({ timeMs, stepMm, standardErrorMm, isAccepted, matches: [nearest] }: ChangePoint): string {
  const size = `${stepMm > 0 ? "+" : ""}${stepMm.toFixed(2)} ± ${standardErrorMm.toFixed(2)} mm`;
  const match = nearest ? `, near the change of ${periodLabel(nearest.timeMs, "day")} (${nearest.kind})` : "";
  return `Step of ${size} found at ${periodLabel(timeMs, "day")}${match}${isAccepted ? "" : ", and rejected"}.`;
}

function searchSentences({ searched, changePoints = [] }: TrendAnalysis): string[] {
  if (!searched) return [];
  const where = searched === "series" ? "the series" : "the difference from the reference";
  return changePoints.length === 0 ? [`No step was found in ${where}.`] : changePoints.map(stepSentence);
}

function findingSentences(verdict: Verdict, alpha: number): string[] {
  const { harmonics, noise, stepsMs, withoutSteps, yearsNeeded } = verdict;
  const finding = ({ direction, slopePerYear }: Pick<Verdict, "direction" | "slopePerYear">): string =>
    `${FINDINGS[direction]}: ${figure(slopePerYear.value)} mm/year, ${level(alpha)} interval ${range(slopePerYear.interval)}`;
  const basis = [counted(harmonics, "harmonic"), `${NOISES[noise]} noise`];
  if (stepsMs.length > 0) basis.push(`allowing for ${counted(stepsMs.length, "step")}`);
  const sentences = [`${finding(verdict)} (${basis.join(", ")}).`];
  if (withoutSteps) {
    const { value, interval } = withoutSteps.slopePerYear;
    sentences.push(`With no step allowed for, the slope would be ${figure(value)} mm/year (${range(interval)}).`);
  }
  if (yearsNeeded !== undefined) {
    const years = yearsNeeded > CENTURY_YEARS ? `over ${CENTURY_YEARS} years` : counted(Math.ceil(yearsNeeded), "year");
    sentences.push(`A trend of this size needs ${years} of such data to be found nine times in ten.`);
  }
  return sentences;
}

function mannKendallSentence({ slopePerYear, tau, p }: MannKendall): string {
  return `Seasonal Mann–Kendall: Sen's slope ${figure(slopePerYear)} mm/year, τ = ${tau.toFixed(2)}, ${pValue(p)}.`;
}

export function verdictSentences(analysis: TrendAnalysis): string {
  const { verdict, alpha, mannKendall } = analysis;
  return [
    ...searchSentences(analysis),
    ...(verdict ? findingSentences(verdict, alpha) : []),
    ...(mannKendall ? [mannKendallSentence(mannKendall)] : []),
  ].join("\n");
}
