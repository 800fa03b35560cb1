import type { Problem } from "../../formats/problem.js";
import { settleWeek } from "../../formats/receiver/log-week.js";
import { MS_PER_DAY } from "../../time/calendar.js";
import type { Reporter } from "../reporter.js";
import { mjdFromSetting } from "../settings/dates.js";
import type { InputFile } from "./inventory.js";
import { collapsed, located, problemOf } from "./problems.js";

/** Moves each log that states no week to its own, or leaves it out with a warning. */
export function dateLogs(files: InputFile[], logDate: string | undefined, reporter: Reporter): InputFile[] {
  const hints = {
    givenMjd: logDate === undefined ? undefined : mjdFromSetting(logDate),
    orbitDays: files.filter(({ kind }) => kind === "orbits"),
  };
  const problems: Problem[] = [];
  const dated = files.flatMap((file): InputFile | [] => {
    if (!file.isUndated) return file;
    try {
      const { mjd, notice } = settleWeek(file.name, file.fromMjd, hints);
      reporter.tell(notice);
      const days = mjd - file.fromMjd;
      const later = (timeMs?: number): number | undefined => timeMs && timeMs + days * MS_PER_DAY;
      const naming = { ...file.naming, startMs: later(file.naming?.startMs), endMs: later(file.naming?.endMs) };
      // What is learnt of the log in one week does not hold in another.
      return { ...file, id: `${file.id}@${mjd}`, naming, nearMjd: mjd, fromMjd: mjd, toMjd: file.toMjd + days };
    } catch (error) {
      problems.push(located(problemOf(error, file.name), file.path));
      return [];
    }
  });
  for (const problem of collapsed(problems)) reporter.warn(problem);
  return dated;
}
