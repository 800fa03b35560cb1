// Files in, file out, for `edit` and for teqc's editing flags.
import { statSync } from "node:fs";
import { peek, readSources } from "../study/disk/read-files.js";
import { InputError, type Warn } from "../formats/problem.js";
import { isReceiverLog, readReceiverLog } from "../formats/receiver/read-log.js";
import { editObservations, EditOptionError, type EditOptions } from "../formats/rinex/edit/edit-observations.js";
import { changesData } from "../formats/rinex/edit/options.js";
import { writeObservations } from "../formats/rinex/edit/write-observations.js";
import { isObservationFile } from "../formats/rinex/observation-header.js";
import { HEADER_PEEK_BYTES } from "../formats/rinex/read-observations.js";
import type { Source } from "../formats/source.js";
import { findFiles } from "../study/disk/walk.js";
import { readWindowed } from "../study/disk/windowed.js";
import { Failure, UsageError } from "../formats/failure.js";
import { tell, warn } from "./messages.js";
import { nearMjdOfLog } from "./receiver-logs.js";
import { refuseOverwriting, writeOutput } from "./write-output.js";

const UNWRITABLE_SUFFIX = /\.(z|bz2|zip|(crx|\d\dd)(\.gz)?)$/i;

function filesAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Failure(`${path}: There is no such file or folder.`);
  return stats.isDirectory() ? findFiles([path], warn).map((file) => file.path) : [path];
}

const isObservations = (source: Source): boolean => isObservationFile(source) || isReceiverLog(source);

/** A log is translated first. RINEX stays as it is. */
function asRinex(source: Source, logDate?: string): Source {
  if (!isReceiverLog(source)) return source;
  const observations = readReceiverLog(source, warn, {}, nearMjdOfLog(source, logDate));
  return { name: source.name, bytes: Buffer.concat([...writeObservations(observations)]) };
}

function holdsObservations(path: string): boolean {
  try {
    return peek(path, HEADER_PEEK_BYTES).some(isObservations);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(error.problem);
    return false;
  }
}

/** A file named by the user is always tried. In folders and archives, other kinds of file are passed over. */
function readInputs(files: string[], named: string[]): Source[] {
  let others = 0;
  const sources = files.flatMap((path) => {
    const isNamed = named.includes(path);
    const members = isNamed || holdsObservations(path) ? readSources(path, warn) : [];
    const wanted = isNamed && members.length === 1 ? members : members.filter(isObservations);
    others += Math.max(1, members.length) - wanted.length;
    return wanted;
  });
  if (sources.length === 0) throw new Failure(`There is no RINEX observation file in ${named.join(", ")}.`);
  if (others > 0) tell(`Passed over ${others} other ${others === 1 ? "file" : "files"} with no RINEX observations.`);
  return sources;
}

/** A change to one large file's data needs a single pass over its text, which is then never in memory. */
function editThroughWindow(files: string[], options: EditOptions): Iterable<Uint8Array> | undefined {
  if (files.length !== 1 || !changesData(options)) return undefined;
  const edit = (source: Source, warnOfFile: Warn): Iterable<Uint8Array> | undefined =>
    isObservationFile(source) ? editObservations([source], options, warnOfFile) : undefined;
  return readWindowed(files[0], files[0], edit, warn);
}

/** Writes to `out`, gzipped if it ends in .gz, or else to stdout. */
export async function runEdit(paths: string[], options: EditOptions, out?: string, logDate?: string): Promise<void> {
  const files = [...new Set(paths.flatMap(filesAt))];
  refuseOverwriting(files, out);
  if (out !== undefined && UNWRITABLE_SUFFIX.test(out)) {
    throw new UsageError(
      `${out} is named as a compressed file, but the output is plain RINEX. End it in .rnx or .yyo, with or without .gz.`,
    );
  }
  let chunks: Iterable<Uint8Array>;
  try {
    const sources = (): Source[] => readInputs(files, paths).map((source) => asRinex(source, logDate));
    chunks = editThroughWindow(files, options) ?? editObservations(sources(), options, warn);
  } catch (error) {
    throw error instanceof EditOptionError ? new UsageError(error.message) : error;
  }
  await writeOutput(chunks, out);
}
