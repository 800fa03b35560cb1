// Steps in the mean, with the seasons and the line in the model.
import { aggregate } from "../aggregate.js";
import { resolutionOf } from "../resolution.js";
import { toTimeSeries, type StepValue } from "../series.js";
import { fitSample, sampleOf, spansYears, withOffsets, type Offset, type Sample } from "../trend/design.js";
import { chooseSeasons } from "../trend/harmonics.js";
import { candidateOffsets, relocate, type Baseline } from "./candidates.js";
import { dateSteps } from "./date-step.js";
import { weed } from "./weed.js";

export interface StepSearch {
  /** The values that were searched, with the known steps as offsets. */
  sample: Sample;
  /** Ascending. */
  steps: Offset[];
}

const FEWEST_VALUES = 20;
/** In fewer, the start of one wet season cannot be told from a step. */
const FEWEST_YEARS = 3;

function searchWith(baseline: Baseline): Offset[] {
  return weed(baseline, candidateOffsets(baseline), (steps) => relocate(baseline, steps));
}

function search(sample: Sample): { steps: Offset[]; harmonics: number; baseline: Baseline } | undefined {
  const seasons = chooseSeasons(sample);
  if (!seasons) return undefined;
  const baseline = { sample, ordinary: seasons.ordinary };
  const first = { steps: searchWith(baseline), harmonics: seasons.harmonics, baseline };
  if (first.steps.length === 0) return first;
  // A large step hides the seasons from BIC, and seasons that are left over hide smaller steps.
  const { harmonics } = chooseSeasons(withOffsets(sample, first.steps)) ?? seasons;
  const ordinary = harmonics !== seasons.harmonics && fitSample(harmonics, sample);
  return ordinary ? { steps: searchWith({ sample, ordinary }), harmonics, baseline: { sample, ordinary } } : first;
}

/**
 * Searches daily, monthly or yearly rows. Days are searched by their monthly means, in which the weather has averaged
 * out, and then give each step its date. A difference from a reference has no weather, so a short one is searched by day.
 * Undefined when the rows are too few.
 */
export function findSteps(
  all: readonly StepValue[],
  { knownMs, isDifference }: { knownMs: readonly number[]; isDifference: boolean },
): StepSearch | undefined {
  const rows = all.filter(({ value }) => Number.isFinite(value));
  const finest = sampleOf(rows, resolutionOf(toTimeSeries(rows)), knownMs);
  const coarse =
    finest.by === "day" ? sampleOf(aggregate(toTimeSeries(rows), { by: "month" }), "month", knownMs) : finest;
  const isLong = coarse.t.length >= FEWEST_VALUES && spansYears(coarse, FEWEST_YEARS);
  if (!isLong && !(isDifference && finest.t.length >= FEWEST_VALUES)) return undefined;

  const sample = isLong ? coarse : finest;
  const found = search(sample);
  if (!found) return undefined;
  const { steps, harmonics, baseline } = found;
  const ascending = (offsets: Offset[]): StepSearch => ({ sample, steps: offsets.toSorted((a, b) => a.t - b.t) });
  if (sample === finest || steps.length === 0) return ascending(steps);
  const days = sampleOf(rows, "day", [...knownMs, ...steps.map(({ timeMs }) => timeMs)]);
  const fit = fitSample(harmonics, days);
  // A month that holds a large step lies between the levels, and may have passed for a second step.
  return ascending(fit ? weed(baseline, dateSteps(sample, steps, days, fit)) : steps);
}
