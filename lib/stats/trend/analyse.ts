import type { ChangePoint } from "../change-points/change-points.js";
import { checkAlpha } from "../distributions.js";
import { seasonalMannKendall, type MannKendall } from "../mann-kendall.js";
import { centred, isRoundingNoise } from "../moments.js";
import { NOISE_NAMES } from "../noise/models.js";
import type { StepValue } from "../series.js";
import { STEPS_PER_YEAR, type Step } from "../steps.js";
import { sampleOf, spanOf, spansYears, type Sample } from "./design.js";
import { evidenceOf, type Evidence } from "./evidence.js";
import { MOST_HARMONICS } from "./harmonics.js";
import { judge, type Judgement, type JudgeOptions } from "./judge.js";
import { fitModel, type TrendModel } from "./model.js";
import type { TrendNote } from "./notes.js";
import type { Verdict } from "./verdict.js";

export interface TrendOptions extends JudgeOptions {
  by: Step;
  /** The significance level of every test and interval. 0.05 unless given. */
  alpha?: number;
  /** Dates at which the level may jump, such as a change of antenna. */
  stepsMs?: readonly number[];
  /** One year's worth unless given. */
  forecastSteps?: number;
}

/** Whatever is undefined here has its reason in `notes`. */
export interface TrendAnalysis {
  by: Step;
  alpha: number;
  n: number;
  /** From the start of the first value's step to the end of the last one's. */
  spanYears: number;
  linear?: TrendModel;
  seasonal?: TrendModel;
  mannKendall?: MannKendall;
  verdict?: Verdict;
  changePoints?: ChangePoint[];
  /** Where steps were sought. Undefined when they were not, or the series is too short. */
  searched?: Judgement["searched"];
  evidence?: Evidence;
  notes: TrendNote[];
}

function notesOn(sample: Sample, linear: TrendModel, seasonal?: TrendModel): TrendNote[] {
  const notes: TrendNote[] = [];
  if (!spansYears(sample, 2)) notes.push(spansYears(sample, 1) ? "underTwoYears" : "underOneYear");
  if (!seasonal) notes.push(sample.by === "year" ? "yearlyValues" : "tooFewForSeasons");
  if ([linear, seasonal].some((model) => model && !model.diagnostics)) notes.push("untestable");
  return notes;
}

/** What was asked for and could not be done. */
function unmetOptions(sample: Sample, { verdict, searched }: Judgement, options: TrendOptions): TrendNote[] {
  const { stepsMs, harmonics = verdict.harmonics, noise = verdict.noise, differences, findSteps = true } = options;
  const notes: TrendNote[] = [];
  if (sample.offsets.length < new Set(stepsMs).size) notes.push("stepIgnored");
  if (harmonics !== verdict.harmonics) notes.push("harmonicsIgnored");
  if (noise !== verdict.noise) notes.push("noiseIgnored");
  if (differences && findSteps && searched !== "differences") notes.push("referenceIgnored");
  return notes;
}

function checkChoices({ harmonics = 0, noise = "white" }: TrendOptions): void {
  if (!(Number.isInteger(harmonics) && harmonics >= 0 && harmonics <= MOST_HARMONICS))
    throw new RangeError(`The harmonics must be a whole number from 0 to ${MOST_HARMONICS}, not ${harmonics}.`);
  if (!NOISE_NAMES.includes(noise))
    throw new RangeError(`There is no noise model ${noise}. Choose among: ${NOISE_NAMES.join(", ")}.`);
}

type FixedModels = Pick<TrendAnalysis, "by" | "alpha" | "n" | "spanYears" | "linear" | "seasonal" | "notes">;

/** The straight line, and the line with annual and semi-annual terms, with only the steps that are given. It is quick. */
export function fitFixedModels(rows: readonly StepValue[], options: TrendOptions): FixedModels {
  const { by, alpha = 0.05, stepsMs = [], forecastSteps = Math.floor(STEPS_PER_YEAR[by]) } = options;
  checkAlpha(alpha);
  const sample = sampleOf(rows, by, stepsMs);
  const facts = { by, alpha, n: sample.t.length, spanYears: spanOf(sample) / STEPS_PER_YEAR[by] };
  if (facts.n > 2 && isRoundingNoise(centred(sample.values), sample.values)) return { ...facts, notes: ["constant"] };
  const linear = fitModel("linear", sample, alpha, forecastSteps);
  if (!linear) return { ...facts, notes: ["tooFew"] };
  const seasonal = fitModel("seasonal", sample, alpha, forecastSteps);
  return { ...facts, linear, seasonal, notes: notesOn(sample, linear, seasonal) };
}

/** Judges the trend of rows of at most one value a step, and fits the two fixed models beside the verdict. */
export function analyseTrend(rows: readonly StepValue[], options: TrendOptions): TrendAnalysis {
  checkChoices(options);
  const fixed = fitFixedModels(rows, options);
  const { by, alpha, linear } = fixed;
  const sample = sampleOf(rows, by, options.stepsMs);
  const judgement = linear && judge(rows, sample, alpha, options);
  if (!judgement) return fixed;
  const { verdict, changePoints, searched } = judgement;
  const mannKendall = seasonalMannKendall(rows, by, alpha, verdict.stepsMs);
  const notes = [
    ...fixed.notes,
    ...(mannKendall ? [] : ["tooFewForMannKendall" as const]),
    ...unmetOptions(sample, judgement, options),
  ];
  return { ...fixed, mannKendall, verdict, changePoints, searched, evidence: evidenceOf(judgement, alpha), notes };
}
