// Readers see a file under its own name alone, so that no folder of this machine reaches a result or a site.
import { basename, dirname, join } from "node:path";
import { group } from "d3-array";
import { InputError, type Problem, type Warn } from "../../formats/problem.js";
import { someOf } from "../reporter.js";

const MAX_PROBLEMS_PER_FILE = 20;
const MAX_FILES_ALIKE = 10;
const SYSTEM_CAUSES: Record<string, [cause: string, remedy: string]> = {
  ENOENT: ["There is no such file or folder.", "Check the name, or the link's target."],
  EACCES: ["It may not be read.", "Check its permissions."],
};

/** Even a fault of our own in a reader costs only the one file. */
export function problemOf(error: unknown, file: string): Problem {
  if (error instanceof InputError) return error.problem;
  const { code = "", syscall, message } = error as NodeJS.ErrnoException;
  const [cause, remedy] =
    SYSTEM_CAUSES[code] ??
    (syscall
      ? [`It cannot be read (${code}).`, "Check the disk, and try again."]
      : [`It could not be read (${message}).`, "If the file is sound, please report this as a bug."]);
  return { file, cause, remedy };
}

/** The problem as the user should see it: with the file's folder. */
export function located(problem: Problem, path: string): Problem {
  return { ...problem, file: join(dirname(path), problem.file) };
}

/** Gathers problems into `problems`, up to a limit for each file. */
export function collectInto(problems: Problem[]): Warn {
  const counts = new Map<string, number>();
  return (problem) => {
    const count = (counts.get(problem.file) ?? 0) + 1;
    counts.set(problem.file, count);
    if (count <= MAX_PROBLEMS_PER_FILE) problems.push(problem);
    if (count !== MAX_PROBLEMS_PER_FILE + 1) return;
    problems.push({
      file: problem.file,
      cause: "The file has more problems.",
      remedy: "Mend those above to see them.",
    });
  };
}

/** A remark that holds for a heap of files, as for a year of one centre's, is made once. */
export function collapsed(problems: Problem[]): Problem[] {
  return [...group(problems, ({ cause }) => cause).values()].flatMap((alike) => {
    const [, ...others] = new Set(alike.map(({ file }) => file));
    if (others.length < MAX_FILES_ALIKE) return alike;
    return {
      ...alike[0],
      remedy: `${alike[0].remedy} The same holds for ${someOf(others.map((file) => basename(file)))}.`,
    };
  });
}
