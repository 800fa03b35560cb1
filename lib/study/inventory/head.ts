import { basename } from "node:path";
import { InputError, type Problem, type Warn } from "../../formats/problem.js";
import { HEADER_PEEK_BYTES } from "../../formats/rinex/read-observations.js";
import type { Source } from "../../formats/source.js";
import { headText } from "../../formats/text/as-saved.js";
import { peek, readSources } from "../disk/disk.js";

const LONGER_HEAD_BYTES = 1 << 20;

/** The start of a file, expanded: enough to tell what it is. */
export interface Head extends Source {
  text: string;
  whole(): Source;
}

export function headOf({ name, bytes }: Source, whole: () => Source, byteCount = HEADER_PEEK_BYTES): Head {
  return { name, bytes, text: headText(bytes, byteCount), whole };
}

export function longerHead({ whole }: Head): Head {
  return headOf(whole(), whole, LONGER_HEAD_BYTES);
}

/** Runs an unpacking of `path`, with the folder taken off every name that comes out of it. */
function withoutFolder(path: string, warn: Warn, unpack: (warn: Warn) => Source[]): Source[] {
  const shorten = (name: string): string => basename(path) + name.slice(path.length);
  const shortened = (problem: Problem): Problem => ({ ...problem, file: shorten(problem.file) });
  try {
    return unpack((problem) => warn(shortened(problem))).map(({ name, bytes }) => ({ name: shorten(name), bytes }));
  } catch (error) {
    throw error instanceof InputError ? new InputError(shortened(error.problem)) : error;
  }
}

export function readMembers(path: string, warn: Warn): Source[] {
  return withoutFolder(path, warn, (warnOfPath) => readSources(path, warnOfPath));
}

export function memberNamed(members: Source[], name: string): Source {
  const member = members.find((source) => source.name === name);
  if (member) return member;
  throw new InputError({ file: name, cause: "The archive's member is damaged or gone.", remedy: "Get a fresh copy." });
}

/** One head for a file, or one for each member of an archive. The rest is expanded once, if it is asked for. */
export function readHeads(path: string, warn: Warn): Head[] {
  let members: Source[] | undefined;
  return withoutFolder(path, warn, () => peek(path, HEADER_PEEK_BYTES)).map((start) =>
    headOf(start, () => memberNamed((members ??= readMembers(path, warn)), start.name)),
  );
}
