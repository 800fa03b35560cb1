import type { Problem } from "../../formats/problem.js";
import { located } from "../inventory/problems.js";
import { runTasks } from "../pool/run-tasks.js";
import { estimatorSettings, modeOf } from "../settings/settings.js";
import type { Study } from "../study.js";
import type { DayJob, JobResult } from "./day-job.js";
import { type Need, storeResult } from "./day-records.js";
import { crashedOutput, JobRunner } from "./job-runner.js";
import type { PlannedDay, PlannedStation } from "./plan.js";

/** Keeps a job's results small, and what a kill loses. */
const MAX_STATIONS_PER_JOB = 12;
/** Each thread compiles the code and reads the products for itself, which costs as much as a few station-days. */
const MIN_STATION_DAYS_PER_THREAD = 3;

export type Solver = Pick<Study, "settings" | "store" | "reporter" | "threads" | "reader">;

interface DayWork {
  day: PlannedDay;
  needs: Need[];
}

export function warnOfProblems(
  { reporter }: Pick<Study, "reporter">,
  day: PlannedDay,
  planned: PlannedStation,
  problems: Problem[],
): void {
  for (const problem of problems) {
    const file = [...planned.observations, ...day.products].find(({ name }) => name.startsWith(problem.file));
    reporter.warn(file ? located(problem, file.path) : problem);
  }
}

function split({ day, needs }: DayWork, size: number): DayWork[] {
  if (day.networkRecord) return [{ day, needs }];
  const count = Math.ceil(needs.length / size);
  const bound = (part: number): number => Math.round((part * needs.length) / count);
  return Array.from({ length: count }, (_, part) => ({ day, needs: needs.slice(bound(part), bound(part + 1)) }));
}

function jobOf({ settings, store, reader }: Solver, { day, needs }: DayWork): DayJob {
  return {
    mjd: day.mjd,
    mode: modeOf(settings),
    settings: estimatorSettings(settings),
    products: day.products,
    keepsResiduals: store.folder !== undefined || reader !== undefined,
    stations: needs.map(
      ({ planned: { station, observations, knowledge, qualityOrbits }, needsSolution, needsQuality }) => ({
        station,
        observations,
        knowledge,
        needsSolution,
        qualityOrbits: needsQuality ? qualityOrbits : undefined,
      }),
    ),
  };
}

/** Does the work and stores each job's results as they come. */
export async function solveDays(study: Solver, work: DayWork[]): Promise<void> {
  const total = work.reduce((sum, { needs }) => sum + needs.length, 0);
  const threads = Math.max(1, Math.min(study.threads, Math.floor(total / MIN_STATION_DAYS_PER_THREAD)));
  const parts = work.flatMap((dayWork) => split(dayWork, Math.min(MAX_STATIONS_PER_JOB, Math.ceil(total / threads))));
  const jobs = new Map(parts.map((part) => [jobOf(study, part), part]));
  const runner = new JobRunner(study.reader);
  let done = 0;
  const onCrash = (error: unknown, { stations, mjd }: DayJob): JobResult => ({
    stations: stations.map(({ station }) => crashedOutput(station, mjd, error)),
  });
  if (total > 0) study.reporter.progress?.(0, total);
  await runTasks([...jobs.keys()], {
    name: "solve",
    threads,
    runHere: (job) => runner.run(job).catch((error: unknown) => onCrash(error, job)),
    onCrash,
    onResult(result, job) {
      const { day, needs } = jobs.get(job) as DayWork;
      storeResult(study.store, day, needs, result);
      needs.forEach(({ planned }, index) => warnOfProblems(study, day, planned, result.stations[index].problems));
      study.reporter.progress?.((done += needs.length), total);
    },
  });
}
