import type { DayFailure } from "../../estimate/solution.js";
import { tellLinks } from "../results/link-notices.js";
import { LINKABLE_KINDS } from "../results/links.js";
import type { Study } from "../study.js";
import { needsOf, readNetwork, readOutcome, retireSuperseded } from "./day-records.js";
import { type PlannedDay, planOf } from "./plan.js";
import { learnFrom } from "./learn.js";
import { solveDays } from "./solve-days.js";

/** Part `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

interface ProcessOptions {
  shard?: Shard;
  /** False when only PW or positions are wanted: no day's quality is checked. */
  quality?: boolean;
}

/** Counts of station-days, which add up to those of the study, or of its shard. */
interface ProcessSummary {
  solved: number;
  /** Solved by an earlier run. */
  cached: number;
  failed: number;
  /** Those of the failures that came about in this run. */
  newFailures: DayFailure[];
}

/**
 * Shards go by the date alone, so they agree whatever each finds already done, and a file that arrives between two of
 * them moves no other day. The stations of one date are dealt out too when there are fewer dates than shards.
 */
function shareOf(plan: PlannedDay[], { index, count }: Shard): PlannedDay[] {
  const isOwn = (number: number): boolean => number % count === index - 1;
  if (plan.length >= count || plan[0]?.networkRecord) return plan.filter(({ mjd }) => isOwn(mjd));
  let dealt = 0;
  return plan.map((day) => ({ ...day, stations: day.stations.filter(() => isOwn(dealt++)) }));
}

function summarise(study: Study, days: PlannedDay[], attempted: Set<string>): ProcessSummary {
  const summary: ProcessSummary = { solved: 0, cached: 0, failed: 0, newFailures: [] };
  for (const planned of days.flatMap(({ stations }) => stations)) {
    const result = readOutcome(study, planned);
    const isNew = attempted.has(planned.solutionRecord);
    summary[result?.status !== "solved" ? "failed" : isNew ? "solved" : "cached"]++;
    if (isNew && result?.status === "failed") summary.newFailures.push(result);
  }
  return summary;
}

/** Solves every station-day that has no current result. It can be killed at any moment, and run again. */
export async function processStudy(
  study: Study,
  { shard, quality = true }: ProcessOptions = {},
): Promise<ProcessSummary> {
  const ownDays = (): PlannedDay[] => (shard ? shareOf(planOf(study), shard) : planOf(study));
  const attempted = new Set<string>();
  for (let hasNews = true; hasNews;) {
    const work = ownDays()
      .map((day) => ({ day, needs: needsOf(study.store, day, quality) }))
      .filter(({ needs }) => needs.length > 0);
    for (const { planned, needsSolution } of work.flatMap(({ needs }) => needs))
      if (needsSolution) attempted.add(planned.solutionRecord);
    await solveDays(study, work);
    hasNews = learnFrom(ownDays(), study);
  }
  if (!shard) tellLinks(study, quality ? LINKABLE_KINDS : ["weather"]);
  if (!shard && study.store.folder) retireSuperseded(study.store, planOf(study));
  const notices = new Set(ownDays().flatMap((day) => readNetwork(study.store, day)?.notices ?? []));
  for (const notice of notices) study.reporter.tell(`warning: ${notice}`);
  return summarise(study, ownDays(), attempted);
}
