import { describeAmbiguities, describeDay } from "../estimate/describe.js";
import { openPaths } from "../study/open-study.js";
import { loadDay, loadSolution } from "../study/results/load-days.js";
import { type StudySettings, withOverrides } from "../study/settings/settings.js";
import { readOutcome } from "../study/solve/day-records.js";
import { planOf } from "../study/solve/plan.js";
import { processStudy } from "../study/solve/process-study.js";
import { warnOfProblems } from "../study/solve/solve-days.js";
import type { Study } from "../study/study.js";
import { isoDate } from "../time/calendar.js";
import { type EstimatorFlags, settingsFromFlags } from "./estimator-options.js";
import { tuneForRunOf } from "./short-run.js";
import { terminalReporter } from "./study-reporter.js";

async function tellDays(study: Study): Promise<void> {
  const { tell } = study.reporter;
  for (const day of planOf(study)) {
    for (const planned of day.stations) {
      const { result, problems } = await loadSolution(study, { day, planned });
      warnOfProblems(study, day, planned, problems);
      tell(describeDay(readOutcome(study, planned) ?? result));
    }
    if (!day.networkRecord) continue;
    const { ambiguities } = await loadDay(study, day);
    if (ambiguities?.total) tell(`Network ${isoDate(day.mjd)}: ${describeAmbiguities(ambiguities)}`);
  }
}

export function openWithFlags(paths: string[], flags: EstimatorFlags, more?: StudySettings): Promise<Study> {
  return openPaths(paths, terminalReporter(), {
    settings: withOverrides(settingsFromFlags(flags), more),
    threads: flags.threads,
  });
}

/** Solves the study's RINEX days, and says what each used and dropped. */
export async function solveAndTell(study: Study): Promise<void> {
  if (study.settings.simulated) study.reporter.tell("The data of this study is simulated.");
  const stationDays = planOf(study).flatMap(({ stations }) => stations).length;
  if (stationDays > 0) tuneForRunOf(stationDays);
  await processStudy(study, { quality: false });
  await tellDays(study);
}
