import { createReadStream, statSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { unpack } from "../../study/disk/read-files.js";
import { readPwSeries } from "../../formats/tables/read-table.js";
import type { TableSettings } from "../../formats/tables/settings.js";
import { startOfStream, type StreamedSource } from "../../formats/text/text-blocks.js";
import type { LoggedChange } from "../../stats/change-points/change-points.js";
import type { Period } from "../../stats/period.js";
import { differencesFrom, resolutionOf, valuesBy } from "../../stats/resolution.js";
import type { TimeSeries } from "../../stats/series.js";
import { analyseTrend } from "../../stats/trend/analyse.js";
import type { ModelChoices } from "../../stats/trend/best-fit.js";
import type { JudgeOptions } from "../../stats/trend/judge.js";
import { TREND_NOTES } from "../../stats/trend/notes.js";
import { EXIT_NOTHING_PRODUCED, Failure, UsageError } from "../../formats/failure.js";
import { printable, tell, warn } from "../messages.js";
import { trendJson } from "./json.js";
import { changesOfStation, readLoggedChanges } from "./logged-changes.js";
import { stepValues, withinRequest, type StepRequest } from "./step-values.js";
import { trendText } from "./text.js";

export interface TrendRequest extends StepRequest, ModelChoices {
  json?: boolean;
  station?: string;
  step?: Period[];
  alpha: number;
  forecast?: number;
  findSteps: boolean;
  rejectStep?: Period[];
  /** The paths of a reference's table, and of a list of logged changes. */
  reference?: string;
  changes?: string;
}

interface StationSeries extends TimeSeries {
  station?: string;
}

/** What helps to find steps, and to explain them. */
interface Aids {
  references?: StationSeries[];
  changes: LoggedChange[];
}

/** A long table is read as it arrives. A short one, and one that is packed, is read whole. */
async function readOneSource(path: string): Promise<StreamedSource> {
  const isFolder = path === "-" ? false : statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder === undefined) throw new Failure(`${path}: There is no such file.`);
  if (isFolder) throw new UsageError(`${path} is a folder. Make a table first: gnss-vapor pw ${path} > pw.csv`);
  const source = await (path === "-"
    ? startOfStream("stdin", process.stdin)
    : startOfStream(path, createReadStream(path)));
  if (source.rest) {
    // V8 would let the heap grow to several times the table before it collects the rows' garbage.
    setFlagsFromString("--heap-growing-percent=20");
    return source;
  }
  const sources = unpack(source, warn);
  if (sources.length !== 1)
    throw new Failure(`${path} holds ${sources.length} files. Extract the one with the series.`);
  return sources[0];
}

async function readStations(source: StreamedSource, settings: TableSettings): Promise<StationSeries[]> {
  const tables = await readPwSeries(source, warn, settings);
  return tables.map(({ station, timeMs, pwMm }) => ({ station, timeMs, values: pwMm }));
}

/** A reference's only series, whatever its name, or else the station's own. */
function referenceFor(station: string | undefined, references: StationSeries[], file: string): TimeSeries {
  const reference = references.length === 1 ? references[0] : references.find((other) => other.station === station);
  if (reference) return reference;
  const names = references.map((other) => other.station ?? "(unnamed)").join(", ") || "none";
  throw new Failure(`${file}: A reference needs one series, or one for each station. It has: ${names}.`);
}

function stepOptions(whole: StationSeries, request: TrendRequest, { references, changes }: Aids): JudgeOptions {
  const { findSteps, rejectStep, reference = "" } = request;
  const options = { findSteps, rejected: rejectStep, loggedChanges: changesOfStation(changes, whole.station) };
  // A step among sums has the sums' size, which means cannot give.
  if (request.aggregation === "published-sum") return options;
  const series = withinRequest(whole, request);
  return {
    ...options,
    days: valuesBy(series, resolutionOf(series)),
    differences: references && differencesFrom(series, referenceFor(whole.station, references, reference)),
  };
}

function chooseStations(all: StationSeries[], file: string, { station, json }: TrendRequest): StationSeries[] {
  if (all.length === 0) throw new Failure(`${file}: The table has no values of PW. ${TREND_NOTES.tooFew}`);
  const names = all.map((series) => series.station ?? "(unnamed)").join(", ");
  const isWanted = (series: StationSeries): boolean => series.station?.toUpperCase() === station?.toUpperCase();
  const chosen = station === undefined ? all : all.filter(isWanted);
  if (chosen.length === 0) throw new UsageError(`${file} has no station ${station}. It has: ${names}.`);
  if (json && chosen.length > 1)
    throw new UsageError(`${file} has several stations. Choose one with --station: ${names}.`);
  return chosen;
}

/** Undefined when there is no model, after saying why. */
function report(series: StationSeries, file: string, request: TrendRequest, aids: Aids): string | undefined {
  const { by, alpha, step = [], forecast, json, harmonics, noise } = request;
  const place = series.station === undefined ? file : `${file}, ${series.station}`;
  const { rows, aggregation } = stepValues(series, request, (text) => tell(`warning: ${place}: ${text}`));
  const stepsMs = step.map((period) => period.startMs);
  const analysis = analyseTrend(rows, {
    by,
    alpha,
    stepsMs,
    forecastSteps: forecast,
    harmonics,
    noise,
    ...stepOptions(series, request, aids),
  });
  for (const note of analysis.notes) tell(`${analysis.linear ? "note" : "error"}: ${place}: ${TREND_NOTES[note]}`);
  if (!analysis.linear) return undefined;
  const subject = { station: series.station, aggregation };
  return json ? JSON.stringify(trendJson(analysis, subject), null, 2) : printable(trendText(analysis, subject));
}

export async function runTrend(path: string, request: TrendRequest, settings: TableSettings): Promise<void> {
  if (request.from && request.to && request.from.startMs >= request.to.endMs)
    throw new UsageError("--from is after --to.");
  if (request.reference && request.aggregation === "published-sum")
    throw new UsageError("A reference is compared by means. Leave out --aggregation published-sum.");
  const source = await readOneSource(path);
  const all = await readStations(source, settings);
  const aids = {
    references: request.reference ? await readStations(await readOneSource(request.reference), {}) : undefined,
    changes: request.changes ? readLoggedChanges(await readOneSource(request.changes), warn) : [],
  };
  const reports = chooseStations(all, source.name, request).flatMap(
    (series) => report(series, source.name, request, aids) ?? [],
  );
  if (reports.length === 0) process.exitCode = EXIT_NOTHING_PRODUCED;
  else process.stdout.write(`${reports.join("\n\n")}\n`);
}
