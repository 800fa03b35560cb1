import { group } from "d3-array";
import type { Command } from "commander";
import { describeAmbiguities } from "../../estimate/describe.js";
import { openStudy } from "../../study/open-study.js";
import { counted, someOf } from "../../study/reporter.js";
import { DAY_STATES, type StationStatus, type StatusRun, studyStatus } from "../../study/status.js";
import { Failure } from "../../formats/failure.js";
import { printable } from "../messages.js";
import { STUDY_ARGUMENT, studyFolder } from "../study-folder.js";
import { terminalReporter } from "../study-reporter.js";

const RUNS_SHOWN_PER_STATE = 5;
const FILES_SHOWN = 3;
const COLUMN_WIDTH = 11;

const HELP = `
A station's day is one of:
  solved     estimated from its RINEX files, and current
  published  taken from a delay file
  new        has observations, and has not been processed
  stale      was processed, and an input or setting has changed since
  failed     cannot be solved as its inputs stand
  missing    has neither observations nor delays

Below the counts, each station has its share of fixed ambiguities, the files that
were joined to it and why, its namesakes, and the inputs that give way to better ones.

Example:
  gnss-vapor status my-study --all`;

function countLines(stations: StationStatus[]): string[] {
  const totals = DAY_STATES.map((state) => stations.reduce((sum, { counts }) => sum + counts[state], 0));
  const rows: [string, ...(string | number)[]][] = [
    ["station", ...DAY_STATES],
    ...stations.map(({ station, counts }): [string, ...number[]] => [
      station,
      ...DAY_STATES.map((state) => counts[state]),
    ]),
  ];
  if (stations.length > 1) rows.push(["all", ...totals]);
  const nameWidth = Math.max(8, ...stations.map(({ station }) => station.length));
  return rows.map(
    ([name, ...cells]) => name.padEnd(nameWidth) + cells.map((cell) => String(cell).padStart(COLUMN_WIDTH)).join(""),
  );
}

function describeRun(station: string, { state, from, to, days, reason }: StatusRun): string {
  return `${station} ${days === 1 ? from : `${from} to ${to} (${days} days)`}: ${state}. ${reason}`;
}

function reasonLines({ station, runs }: StationStatus, limit: number): string[] {
  if (runs.length === 0) return [`${station}: missing. No observation or delay file.`];
  return DAY_STATES.flatMap((state) => {
    const own = runs.filter((run) => run.state === state && run.reason !== undefined);
    const hiddenDays = own.slice(limit).reduce((sum, { days }) => sum + days, 0);
    const more = hiddenDays > 0 ? [`${station}: ${counted(hiddenDays, `more ${state} day`)}; --all lists them.`] : [];
    return [...own.slice(0, limit).map((run) => describeRun(station, run)), ...more];
  });
}

function inputLines(
  { station, joined, linked, namesakes, outranked, ambiguities }: StationStatus,
  limit: number,
): string[] {
  const listed = (files: string[]): string => someOf([...new Set(files)], limit);
  const losers = [...group(outranked, ({ kind, reason }) => `${kind} ${reason}`).values()];
  const lines = [
    ...(ambiguities ? [describeAmbiguities(ambiguities)] : []),
    ...joined.map(
      ({ name, source, files, reason }) => `${source}${name ? ` of ${name}` : ""}, ${reason}: ${listed(files)}`,
    ),
    ...linked.map(({ kind, files, reason }) => `${kind}, ${reason}: ${listed(files)}`),
    ...namesakes.map((other) => `not ${other.station}: ${other.reason}`),
    ...losers.map(
      (alike) =>
        `${alike[0].kind} of ${listed(alike.map(({ file }) => file))} lost to ${listed(alike.map(({ by }) => by))} where both have values: ${alike[0].reason}`,
    ),
  ];
  return lines.length > 0 ? [station, ...lines.map((line) => `  ${line}`)] : [];
}

function report(stations: StationStatus[], isAll = false): string {
  const limit = isAll ? Infinity : RUNS_SHOWN_PER_STATE;
  const isDue = stations.some(({ counts }) => counts.new + counts.stale > 0);
  const advice = isDue ? ["`gnss-vapor process` or `build` solves the new and stale days."] : [];
  const blocks = [
    countLines(stations),
    stations.flatMap((station) => inputLines(station, isAll ? Infinity : FILES_SHOWN)),
    stations.flatMap((station) => reasonLines(station, limit)),
    advice,
  ];
  return printable(
    blocks
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join("\n"))
      .join("\n\n"),
  );
}

async function run(named: string | undefined, { all, json }: { all?: boolean; json?: boolean }): Promise<void> {
  const study = await openStudy(await studyFolder(named), terminalReporter());
  const stations = studyStatus(study);
  if (stations.length === 0)
    throw new Failure(
      `${study.folder} has no observations or delays, and names no station. Add files, or list stations in study.yaml.`,
    );
  process.stdout.write(`${json ? JSON.stringify(stations, undefined, 2) : report(stations, all)}\n`);
}

export function define(command: Command): void {
  command
    .argument(...STUDY_ARGUMENT)
    .option("--all", "list every file, and every period that is not solved, not only the first few")
    .option("--json", "counts, periods and files by station, as JSON")
    .addHelpText("after", HELP)
    .action(run);
}
