// The list that --changes names: a line for each change, with its date somewhere in it.
import { InputError, type Warn } from "../../formats/problem.js";
import type { Source } from "../../formats/source.js";
import { decodeText } from "../../formats/text/decode-text.js";
import type { LoggedChange } from "../../stats/change-points/change-points.js";
import { parsePeriod } from "../../stats/period.js";

const DATE = /\d{4}-\d\d-\d\d(?:T[\d:.]+Z?)?/;
const SEPARATORS = /[\s,;"]+/;
const REMEDY = "Write a line for each change, such as: 2011-04-17 new antenna.";

export function readLoggedChanges({ name: file, bytes }: Source, warn: Warn): LoggedChange[] {
  const lines = decodeText(bytes).split(/\r\n?|\n/);
  const changes = lines.flatMap((text, index) => {
    // A heading has no digit.
    if (!/\d/.test(text) || text.startsWith("#")) return [];
    const period = parsePeriod(DATE.exec(text)?.[0].slice(0, 10) ?? "");
    if (period) return { timeMs: period.startMs, kind: text.replace(DATE, "").split(SEPARATORS).join(" ").trim() };
    warn({ file, line: index + 1, cause: "The line has no date as year-month-day, and is left out.", remedy: REMEDY });
    return [];
  });
  if (changes.length === 0) throw new InputError({ file, cause: "No line has a date.", remedy: REMEDY });
  return changes;
}

/** In a list of several stations, the lines that name this one. */
export function changesOfStation(changes: LoggedChange[], station?: string): LoggedChange[] {
  const own = changes.filter(({ kind }) => station && kind.toUpperCase().split(" ").includes(station.toUpperCase()));
  return own.length > 0 ? own : changes;
}
