// The steps that were found, with their sizes and the logged changes that may explain them.
import { extent } from "d3-array";
import { MS_PER_DAY } from "../../time/calendar.js";
import type { Interval } from "../distributions.js";
import type { Period } from "../period.js";
import { hasValue } from "../readings.js";
import type { StepValue } from "../series.js";
import { bestFit, estimateOf, offsetColumn, type BestFit } from "../trend/best-fit.js";
import { timeOfStep, withOffsets, type Offset, type Sample } from "../trend/design.js";
import { findSteps } from "./find-steps.js";

/** A change of equipment, products or weather source. */
export interface LoggedChange {
  timeMs: number;
  kind: string;
  from?: string;
  to?: string;
}

export interface ChangePoint {
  /** The start of the first day, month or year at the new level. */
  timeMs: number;
  /** The new level less the old. */
  stepMm: number;
  standardErrorMm: number;
  intervalMm: Interval;
  /** Whether the verdict allows for it: it does unless the step was rejected. */
  isAccepted: boolean;
  /** The logged changes near it, nearest first. */
  matches: LoggedChange[];
}

export interface ChangePointOptions {
  /** The daily means behind coarser rows, which date a step to the day. */
  days?: readonly StepValue[];
  /** The series less a reference, by day or coarser. Steps are then sought, and sized, in this. */
  differences?: readonly StepValue[];
  loggedChanges?: readonly LoggedChange[];
  /** A step that is found in one of these periods is listed, but not allowed for. */
  rejected?: readonly Period[];
}

export interface FoundChanges {
  searched: "series" | "differences";
  changePoints: ChangePoint[];
  /** The fit that gave the sizes; absent when there is no step. */
  fit?: BestFit;
}

const LEAST_COVERED_SHARE = 0.75;
const MATCH_WITHIN_MS = 62 * MS_PER_DAY;

/** A step that follows a gap may have happened at any time in it. */
function matchesOf(step: Offset, sample: Sample, changes: readonly LoggedChange[]): LoggedChange[] {
  const gapStartMs = timeOfStep(sample, (sample.t.findLast((t) => t < step.t) ?? step.t) + 1);
  const distanceMs = ({ timeMs }: LoggedChange): number => Math.abs(timeMs - step.timeMs);
  return changes
    .filter(({ timeMs }) => timeMs >= gapStartMs - MATCH_WITHIN_MS && timeMs <= step.timeMs + MATCH_WITHIN_MS)
    .sort((a, b) => distanceMs(a) - distanceMs(b));
}

/** A reference for only part of the record would leave the rest unsearched. */
function coversMostOf(rows: readonly StepValue[], differences: readonly StepValue[]): boolean {
  const [own, shared] = [rows, differences].map((all) => extent(all.filter(hasValue), ({ timeMs }) => timeMs));
  return Number(shared[1]) - Number(shared[0]) >= LEAST_COVERED_SHARE * (Number(own[1]) - Number(own[0]));
}

/** Looks for steps besides those at `knownMs`. Undefined when the values are too few to search. */
export function findChangePoints(
  rows: readonly StepValue[],
  knownMs: readonly number[],
  alpha: number,
  { days, differences, loggedChanges = [], rejected = [] }: ChangePointOptions,
): FoundChanges | undefined {
  const inDifferences =
    differences && coversMostOf(rows, differences)
      ? findSteps(differences, { knownMs, isDifference: true })
      : undefined;
  const ownSteps = (own?: readonly StepValue[]): ReturnType<typeof findSteps> =>
    own && findSteps(own, { knownMs, isDifference: false });
  const search = inDifferences ?? ownSteps(days) ?? ownSteps(rows);
  if (!search) return undefined;
  const searched = inDifferences ? "differences" : "series";
  const sample = withOffsets(search.sample, search.steps);
  const fit = search.steps.length > 0 ? bestFit(sample) : undefined;
  if (!fit) return { searched, changePoints: [] };
  const changePoints = search.steps
    .filter((step) => sample.offsets.includes(step))
    .map((step): ChangePoint => {
      const { value, standardError, interval } = estimateOf(fit, offsetColumn(fit, step), alpha);
      return {
        timeMs: step.timeMs,
        stepMm: value,
        standardErrorMm: standardError,
        intervalMm: interval,
        isAccepted: !rejected.some(({ startMs, endMs }) => step.timeMs >= startMs && step.timeMs < endMs),
        matches: matchesOf(step, sample, loggedChanges),
      };
    });
  return { searched, changePoints, fit };
}
