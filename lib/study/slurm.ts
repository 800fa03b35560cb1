// Hands a study to Slurm: an array of shards, and a build that waits for them. Slurm does all the scheduling.
import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { UsageError } from "../formats/failure.js";
import { InputError } from "../formats/problem.js";
import { packagePath } from "./package-files.js";
import type { CachedStudy } from "./study.js";

/** How often a task starts its shard, if the process dies. Each try resumes where the last one ended. */
const TRIES = 3;

interface SlurmRequest {
  tasks: number;
  /** How many of them may run at once. */
  tasksAtOnce?: number;
  /** Where the site goes. Default: as for `build`. */
  out?: string;
  /** Passed to sbatch after our own, so they win. */
  sbatchOptions: string[];
}

interface SlurmJob {
  options: string[];
  script: string;
  /** What to do if Slurm refuses it. */
  remedy: string;
}

const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

function command(...words: string[]): string {
  return [process.execPath, packagePath("dist", "cli.cjs"), ...words].map(quoted).join(" ");
}

export function logFolderOf({ cacheFolder }: CachedStudy): string {
  return join(cacheFolder, "slurm");
}

function optionsFor(study: CachedStudy, name: string, log: string): string[] {
  const output = join(logFolderOf(study).replaceAll("%", "%%"), log);
  return ["--parsable", `--job-name=gnss-vapor-${name}`, `--output=${output}`, "--open-mode=append", "--requeue"];
}

interface UserOptions {
  /** Such as 1-20%4. */
  array?: string;
  dependencies: string[];
  others: string[];
}

/** Takes out the two options that would undo the jobs' own, in any of sbatch's spellings. */
function sortOptions(options: string[]): UserOptions {
  const sorted: UserOptions = { dependencies: [], others: [] };
  for (let at = 0; at < options.length; at++) {
    const [, name, value] = /^(--array|--dep(?:endency)?|-a|-d)[= ]?(.*)$/.exec(options[at]) ?? [];
    if (!name) sorted.others.push(options[at]);
    else if (/^--?a/.test(name)) sorted.array = value || options[++at];
    else sorted.dependencies.push(value || options[++at]);
  }
  return sorted;
}

/** A user's own --array can say only how many shards there are, and how many run at once. */
export function withArrayOption(request: Partial<SlurmRequest>): Partial<SlurmRequest> {
  const { array } = sortOptions(request.sbatchOptions ?? []);
  if (array === undefined) return request;
  const [, tasks, atOnce] = /^1-(\d+)(?:%(\d+))?$/.exec(array) ?? [];
  if (tasks && Number(tasks) === (request.tasks ?? Number(tasks)))
    return { ...request, tasks: Number(tasks), tasksAtOnce: atOnce ? Number(atOnce) : request.tasksAtOnce };
  throw new UsageError(`--array=${array} would leave shards out or repeat them. Use --tasks and --tasks-at-once.`);
}

export function arrayJob(study: CachedStudy, { tasks, tasksAtOnce, sbatchOptions }: SlurmRequest): SlurmJob {
  const { dependencies, others } = sortOptions(sbatchOptions);
  const array = `--array=1-${tasks}${tasksAtOnce ? `%${tasksAtOnce}` : ""}`;
  const waits = dependencies.length > 0 ? [`--dependency=${dependencies.join(",")}`] : [];
  const shard = `${command("process", resolve(study.folder))} --shard "$SLURM_ARRAY_TASK_ID/${tasks}"`;
  return {
    options: [...optionsFor(study, "process", "process-%A-%a.log"), array, ...waits, ...others],
    script: [
      "#!/bin/sh",
      "try=1",
      "while :; do",
      `  ${shard}`,
      "  status=$?",
      "  # Above 128, a signal ended it.",
      `  if [ "$status" -le 128 ] || [ "$try" -ge ${TRIES} ]; then exit "$status"; fi`,
      "  try=$((try + 1))",
      "done",
      "",
    ].join("\n"),
    remedy: `Give what it asks for with --sbatch, as in --sbatch=--partition=short. Clusters also limit an array, by default to 1000 tasks, and a user's jobs: this one has ${tasks}, which --tasks lowers.`,
  };
}

/** It waits for the tasks to end in any way, because the build itself solves whatever a lost task left undone. */
export function buildJob(study: CachedStudy, { out, sbatchOptions }: SlurmRequest, arrayId: string): SlurmJob {
  const build = command("build", resolve(study.folder), ...(out === undefined ? [] : ["--out", resolve(out)]));
  const { dependencies, others } = sortOptions(sbatchOptions);
  // Slurm cannot mix "any of" with "all of". The array has waited for those already.
  const waits = [`afterany:${arrayId}`, ...dependencies.filter((dependency) => !dependency.includes("?"))];
  return {
    options: [...optionsFor(study, "build", "build-%j.log"), `--dependency=${waits.join(",")}`, ...others],
    script: `#!/bin/sh\nexec ${build}\n`,
    remedy: `Job ${arrayId} solves the days all the same. When it has ended, build the site with: ${build}`,
  };
}

/** Returns the job's number. */
export function submit(study: CachedStudy, { options, script, remedy }: SlurmJob): string {
  mkdirSync(logFolderOf(study), { recursive: true });
  const { error, status, stdout, stderr } = spawnSync("sbatch", options, { input: script, encoding: "utf8" });
  const id = /^\d+/m.exec(stdout ?? "")?.[0];
  if (status === 0 && id) return id;
  const isAbsent = (error as NodeJS.ErrnoException | undefined)?.code === "ENOENT";
  throw new InputError({
    file: "sbatch",
    cause: isAbsent
      ? "The command is not installed here."
      : `Slurm refused the job: ${stderr?.trim() || error?.message}.`,
    remedy: isAbsent ? "Run this on a login node of the cluster, or leave out --slurm." : remedy,
  });
}
