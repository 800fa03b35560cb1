import { type Command, InvalidArgumentError, Option } from "commander";
import { describeDay } from "../../estimate/describe.js";
import { openStudy } from "../../study/open-study.js";
import { counted } from "../../study/reporter.js";
import { stationsOf } from "../../study/results/links.js";
import { arrayJob, buildJob, logFolderOf, submit, withArrayOption } from "../../study/slurm.js";
import { needsOf } from "../../study/solve/day-records.js";
import { planOf } from "../../study/solve/plan.js";
import { processStudy, type Shard } from "../../study/solve/process-study.js";
import type { CachedStudy } from "../../study/study.js";
import { Failure, UsageError } from "../../formats/failure.js";
import { tell } from "../messages.js";
import { threadsOption, wholeNumberBetween } from "../option-values.js";
import { STUDY_ARGUMENT, studyFolder } from "../study-folder.js";
import { terminalReporter } from "../study-reporter.js";

const MAX_FAILURES_SHOWN = 10;
/** A few minutes of one core: long enough to be worth a place in the queue. */
const STATION_DAYS_PER_TASK = 500;
const MAX_DEFAULT_TASKS = 100;

const EXAMPLES = `
Examples:
  gnss-vapor process my-study
  gnss-vapor process my-study --shard 2/8
  gnss-vapor process my-study --slurm --tasks 20 --sbatch=--partition=short --out site`;

interface Flags {
  shard?: Shard;
  threads?: number;
  slurm?: boolean;
  tasks?: number;
  tasksAtOnce?: number;
  sbatch?: string[];
  out?: string;
}

function parseShard(text: string): Shard {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Give i/n, with i from 1 to n, as in 2/8.");
}

function submitToSlurm(study: CachedStudy, { sbatch = [], out, ...flags }: Flags): void {
  const due = planOf(study).reduce((sum, day) => sum + needsOf(study.store, day, true).length, 0);
  const enough = Math.min(MAX_DEFAULT_TASKS, Math.max(2, Math.ceil(due / STATION_DAYS_PER_TASK)));
  const { tasks = enough, tasksAtOnce } = withArrayOption({ ...flags, sbatchOptions: sbatch });
  const request = { tasks, tasksAtOnce, sbatchOptions: sbatch, out };
  const arrayId = submit(study, arrayJob(study, request));
  tell(`Submitted job ${arrayId}: ${counted(due, "station-day")} in ${counted(request.tasks, "task")}.`);
  const buildId = submit(study, buildJob(study, request, arrayId));
  tell(`Submitted job ${buildId}: the build, which waits for them. Logs go to ${logFolderOf(study)}.`);
  process.stdout.write(`${arrayId}\n${buildId}\n`);
}

async function processHere(study: CachedStudy, { shard }: Flags): Promise<void> {
  const { solved, cached, failed, newFailures } = await processStudy(study, { shard });
  for (const failure of newFailures.slice(0, MAX_FAILURES_SHOWN)) tell(describeDay(failure));
  const more =
    failed > Math.min(newFailures.length, MAX_FAILURES_SHOWN) ? " `gnss-vapor status` gives every reason." : "";
  process.stdout.write(`${counted(solved, "station-day")} solved, ${cached} up to date, ${failed} failed.${more}\n`);
  const hasDelayFiles = study.inventory.series.some(({ kind }) => kind === "delays");
  if (failed > 0 && solved + cached === 0 && !hasDelayFiles) throw new Failure("No station-day could be solved.");
}

async function run(named: string | undefined, flags: Flags): Promise<void> {
  if (!flags.slurm && (flags.tasks ?? flags.tasksAtOnce ?? flags.sbatch ?? flags.out))
    throw new UsageError("--tasks, --tasks-at-once, --sbatch and --out go with --slurm.");
  const study = await openStudy(await studyFolder(named), terminalReporter(), { threads: flags.threads });
  if (stationsOf(study).length === 0) {
    throw new Failure(
      `${study.folder} has no observations or delays for the study's stations and dates. Add files, or run \`gnss-vapor fetch\`.`,
    );
  }
  if (flags.slurm) submitToSlurm(study, flags);
  else await processHere(study, flags);
}

export function define(command: Command): void {
  command
    .argument(...STUDY_ARGUMENT)
    .addOption(threadsOption())
    .option("--shard <i/n>", "solve only part i of n, from 1; the parts may run at once on a shared folder", parseShard)
    .optionsGroup("Slurm:")
    .addOption(
      new Option("--slurm", "submit the shards as a job array, and a build that waits for them").conflicts([
        "shard",
        "threads",
      ]),
    )
    .option(
      "--tasks <count>",
      `shards in the array (default: one for ${STATION_DAYS_PER_TASK} station-days)`,
      wholeNumberBetween(1, 100_000),
    )
    .option("--tasks-at-once <count>", "the most shards that run at one time", wholeNumberBetween(1, 100_000))
    .option(
      "--sbatch <option>",
      "an option for sbatch, such as --time=30; repeatable",
      (option, before: string[] = []) => [...before, option],
    )
    .option("--out <dir>", "where the build puts the site")
    .addHelpText("after", EXAMPLES)
    .action(run);
}
