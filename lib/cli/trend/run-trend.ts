import { createReadStream, statSync } from "node:fs";
import { unpack } from "../../formats/compression/unpack.js";
import { readPwSeries } from "../../formats/tables/read-table.js";
import type { TableSettings } from "../../formats/tables/settings.js";
import { startOfStream, type StreamedSource } from "../../formats/text/text-blocks.js";
import type { Period } from "../../stats/period.js";
import type { TimeSeries } from "../../stats/series.js";
import { analyseTrend } from "../../stats/trend/analyse.js";
import { TREND_NOTES } from "../../stats/trend/notes.js";
import { EXIT_NOTHING_PRODUCED, Failure, UsageError } from "../../formats/failure.js";
import { printable, tell, warn } from "../messages.js";
import { trendJson } from "./json.js";
import { stepValues, type StepRequest } from "./step-values.js";
import { trendText } from "./text.js";

export interface TrendRequest extends StepRequest {
  json?: boolean;
  station?: string;
  step?: Period[];
  alpha: number;
  forecast?: number;
}

interface StationSeries extends TimeSeries {
  station?: string;
}

/** A long table is read as it arrives. A short one, and one that is packed, is read whole. */
async function readOneSource(path: string): Promise<StreamedSource> {
  const isFolder = path === "-" ? false : statSync(path, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder === undefined) throw new Failure(`${path}: There is no such file.`);
  if (isFolder) throw new UsageError(`${path} is a folder. Make a table first: gnss-vapor pw ${path} > pw.csv`);
  const source = await (path === "-"
    ? startOfStream("stdin", process.stdin)
    : startOfStream(path, createReadStream(path)));
  if (source.rest) return source;
  const sources = unpack(source, warn);
  if (sources.length !== 1)
    throw new Failure(`${path} holds ${sources.length} files. Extract the one with the series.`);
  return sources[0];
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
function report(series: StationSeries, file: string, request: TrendRequest): string | undefined {
  const { by, alpha, step = [], forecast, json } = request;
  const place = series.station === undefined ? file : `${file}, ${series.station}`;
  const { rows, aggregation } = stepValues(series, request, (text) => tell(`warning: ${place}: ${text}`));
  const stepsMs = step.map((period) => period.startMs);
  const analysis = analyseTrend(rows, { by, alpha, stepsMs, forecastSteps: forecast });
  for (const note of analysis.notes) tell(`${analysis.linear ? "note" : "error"}: ${place}: ${TREND_NOTES[note]}`);
  if (!analysis.linear) return undefined;
  const subject = { station: series.station, aggregation };
  return json ? JSON.stringify(trendJson(analysis, subject), null, 2) : printable(trendText(analysis, subject));
}

export async function runTrend(path: string, request: TrendRequest, settings: TableSettings): Promise<void> {
  if (request.from && request.to && request.from.startMs >= request.to.endMs)
    throw new UsageError("--from is after --to.");
  const source = await readOneSource(path);
  const all = (await readPwSeries(source, warn, settings)).map(({ station, timeMs, pwMm }) => ({
    station,
    timeMs,
    values: pwMm,
  }));
  const reports = chooseStations(all, source.name, request).flatMap(
    (series) => report(series, source.name, request) ?? [],
  );
  if (reports.length === 0) process.exitCode = EXIT_NOTHING_PRODUCED;
  else process.stdout.write(`${reports.join("\n\n")}\n`);
}
