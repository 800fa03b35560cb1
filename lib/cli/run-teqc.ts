import { accessSync, constants, existsSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { peek, readSources } from "../study/disk/read-files.js";
import { InputError, type Problem } from "../formats/problem.js";
import {
  editObservations,
  EditOptionError,
  splitObservations,
  type EditOptions,
} from "../formats/rinex/edit/edit-observations.js";
import { changesData } from "../formats/rinex/edit/options.js";
import { isObservationFile } from "../formats/rinex/observation-header.js";
import type { Observations } from "../formats/rinex/observations.js";
import {
  HEADER_PEEK_BYTES,
  mergeObservations,
  readObservationHeader,
  readObservations,
} from "../formats/rinex/read-observations.js";
import type { Source } from "../formats/source.js";
import { checkQuality } from "../quality/check-quality.js";
import { isoDate } from "../time/calendar.js";
import { mjdFromGpsSecond } from "../time/gps-time.js";
import { Failure, UsageError } from "../formats/failure.js";
import { tell, warn } from "./messages.js";
import { findInputs, readInput } from "./qc/find-inputs.js";
import { OrbitLibrary } from "./qc/orbit-library.js";
import { receiverFileProblem } from "../formats/receiver/makers.js";
import { reportText } from "./qc/report-text.js";
import { qualityFilter } from "./qc/run-qc.js";
import { runEdit } from "./run-edit.js";
import { refuseOverwriting, writeOutput } from "./write-output.js";
import type { TeqcJob } from "../compat/teqc/flags.js";
import { asValueOf } from "../compat/teqc/parse.js";
import { metaText } from "../compat/teqc/meta.js";
import { binFileName, timeFrom } from "../compat/teqc/values.js";

const COMPRESSED = /(\.(gz|z|bz2|zip))+$/i;
const SHORT_SUFFIX = /(\.\d\d)[od]$/i;

function headsOf(file: string): Source[] {
  if (!existsSync(file)) throw new Failure(`${file}: There is no such file.`);
  if (statSync(file).isDirectory())
    throw new UsageError(`${file} is a folder. Name its files, or use \`gnss-vapor qc\` or \`gnss-vapor edit\`.`);
  const heads = peek(file, HEADER_PEEK_BYTES);
  const problem = heads.length === 1 && !isObservationFile(heads[0]) && receiverFileProblem(heads[0]);
  if (problem) throw new InputError(problem);
  return heads;
}

function editOptions({ edit, start, end }: TeqcJob, firstEpochS: number): EditOptions {
  const time = (flag: string, text?: string): EditOptions["start"] =>
    text === undefined ? undefined : asValueOf([flag, text], () => timeFrom(text, firstEpochS));
  return { ...edit, start: time("-st", start), end: time("-e", end) };
}

/** Without -nav, teqc takes the navigation files that are named like the observations. */
function navigationBeside(file: string): string[] {
  const stem = file.replace(COMPRESSED, "");
  if (!SHORT_SUFFIX.test(stem)) return [];
  const letters = /[od]$/.test(stem) ? "nglp" : "NGLP";
  return [...letters].flatMap(
    (letter) => ["", ".gz", ".Z"].map((packing) => stem.slice(0, -1) + letter + packing).find(existsSync) ?? [],
  );
}

/** ssssddd0.yyS beside the observations, or here if their folder cannot be written. */
function reportPath(file: string, firstEpochS: number): string {
  const stem = basename(file).replace(COMPRESSED, "");
  const suffix = SHORT_SUFFIX.exec(stem)?.[1] ?? `.${isoDate(mjdFromGpsSecond(firstEpochS)).slice(2, 4)}`;
  const name = `${stem.replace(/\.(\d\d[od]|rnx|crx|obs)$/i, "")}${suffix}S`;
  try {
    accessSync(dirname(file), constants.W_OK);
    return join(dirname(file), name);
  } catch {
    return name;
  }
}

function readEdited(sources: Source[], options: EditOptions): Observations {
  const read = (source: Source): Observations => readObservations(source, warn, qualityFilter());
  const name = sources.map((source) => source.name).join(", ");
  if (!changesData(options) && Object.keys(options.header ?? {}).length === 0) {
    return { ...mergeObservations(sources.map(read), warn), file: name };
  }
  return read({ name, bytes: Buffer.concat([...editObservations(sources, options, warn)]) });
}

async function runCheck(job: TeqcJob, options: EditOptions): Promise<void> {
  job.navigation.forEach(headsOf);
  const navigation = job.navigation.length > 0 ? job.navigation : job.files.flatMap(navigationBeside);
  const inputs = findInputs([...job.files, ...navigation]);
  const files = inputs.filter(({ kind }) => kind === "observations");
  if (files.length === 0) throw new Failure(`There is no readable RINEX observation file in ${job.files.join(", ")}.`);
  if (new Set(files.map(({ station }) => station)).size > 1) {
    throw new UsageError("+qc splices its files, and these are of several stations. `gnss-vapor qc` reports on each.");
  }
  const observations = readEdited(files.map(readInput), options);
  const text = reportText(checkQuality(observations, new OrbitLibrary(inputs).orbitsFor(observations), job.quality));
  const paths = inputs.map(({ path }) => path);
  refuseOverwriting(paths, job.out);
  if (job.writesReportFile) {
    const report = reportPath(files[0].path, observations.epochSecond[0]);
    refuseOverwriting(paths, report);
    await writeOutput([text], report);
    tell(`Wrote ${report}.`);
  }
  await writeOutput([text], job.out);
}

const sourcesOf = (file: string): Source[] => readSources(file, warn).filter(isObservationFile);

function printMeta(files: string[], options: EditOptions): void {
  for (const file of files)
    process.stdout.write(metaText(readEdited(sourcesOf(file), options), file, statSync(file).size));
}

/** Reads every record, and writes nothing but what is wrong. */
function verify(files: string[]): void {
  for (const file of files) {
    const problems: Problem[] = [];
    const sources = readSources(file, (problem) => problems.push(problem));
    for (const source of sources) readObservations(source, (problem) => problems.push(problem));
    problems.forEach(warn);
    if (problems.length > 0) throw new Failure(`${file} has faults.`);
    tell(`${file} is readable as RINEX observations.`);
  }
}

async function writeBins(
  { files }: TeqcJob,
  { lengthS, prefix }: NonNullable<TeqcJob["bins"]>,
  options: EditOptions,
): Promise<void> {
  for (const { startS, chunks } of splitObservations(files.flatMap(sourcesOf), options, lengthS, warn)) {
    const out = binFileName(prefix, startS, lengthS);
    refuseOverwriting(files, out);
    await writeOutput(chunks, out);
    tell(`Wrote ${out}.`);
  }
}

export async function runTeqc(job: TeqcJob): Promise<void> {
  if (job.files.length === 0)
    throw new UsageError("Name a RINEX observation file; standard input is not read. Add --help to see the usage.");
  const heads = job.files.flatMap(headsOf).filter(isObservationFile);
  if (heads.length === 0) {
    throw new Failure(
      `There is no RINEX observation file in ${job.files.join(", ")}. GFZRNX edits navigation and weather files.`,
    );
  }
  const firstEpochS = Math.min(...heads.map((head) => readObservationHeader(head).firstSecond ?? Infinity));
  const options = editOptions(job, Number.isFinite(firstEpochS) ? firstEpochS : 0);
  try {
    if (job.task === "qc") await runCheck(job, options);
    else if (job.task === "meta") printMeta(job.files, options);
    else if (job.task === "verify") verify(job.files);
    else await (job.bins ? writeBins(job, job.bins, options) : runEdit(job.files, options, job.out));
  } catch (error) {
    throw error instanceof EditOptionError ? new UsageError(error.message) : error;
  }
}
