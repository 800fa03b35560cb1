import { group } from "d3-array";
import type { ObservationFilter, Observations } from "../../formats/rinex/observations.js";
import { mergeObservations } from "../../formats/rinex/read-observations.js";
import { checkQuality, type QualityCheck, type QualitySettings } from "../../quality/check-quality.js";
import { Failure } from "../../formats/failure.js";
import { warn } from "../messages.js";
import { refuseOverwriting, writeOutput } from "../write-output.js";
import { attempt, findInputs, type Input, readObservationInput } from "./find-inputs.js";
import { OrbitLibrary } from "./orbit-library.js";
import { reportText } from "./report-text.js";

export interface QcOptions extends Partial<QualitySettings> {
  json?: boolean;
  out?: string;
  logDate?: string;
  /** One report for all the files of a station and day. */
  splice?: boolean;
  /** System letters, such as "GE". */
  systems?: string;
}

export function qualityFilter(systems?: string): ObservationFilter {
  return { systems, keepCode: (_system, code) => /^[CPLS]/.test(code) };
}

function readGroup(group: Input[], filter: ObservationFilter): Observations | undefined {
  const parts = group.flatMap((input) => attempt(input.name, () => readObservationInput(input, filter)) ?? []);
  if (parts.length === 0) return undefined;
  const observations = mergeObservations(parts, warn);
  if (observations.tracks.length > 0) return { ...observations, file: parts.map(({ file }) => file).join(", ") };
  const cause = `The file has no observations${filter.systems ? ` of the systems ${filter.systems}` : ""}.`;
  warn({ file: observations.file, cause, remedy: filter.systems ? "Choose other systems." : "Get a fresh copy." });
  return undefined;
}

function* checkAll(inputs: Input[], options: QcOptions): Generator<QualityCheck> {
  const library = new OrbitLibrary(inputs);
  const files = inputs.filter(({ kind }) => kind === "observations").sort((a, b) => a.fromMjd - b.fromMjd || 0);
  const groups = group(files, ({ name, station, fromMjd }) => (options.splice ? `${station} ${fromMjd}` : name));
  let count = 0;
  for (const group of groups.values()) {
    const observations = readGroup(group, qualityFilter(options.systems));
    if (!observations) continue;
    count++;
    yield checkQuality(observations, library.orbitsFor(observations), options);
  }
  if (count === 0) throw new Failure("No observation file could be checked.");
}

function* asText(checks: Iterable<QualityCheck>): Generator<string> {
  let separator = "";
  for (const check of checks) {
    yield separator + reportText(check);
    separator = "\n\n";
  }
}

function* asJson(checks: Iterable<QualityCheck>): Generator<string> {
  let separator = "[\n";
  for (const { report, detail } of checks) {
    yield separator + JSON.stringify({ ...report, timeline: detail.timeline }, null, 2).replace(/^/gm, "  ");
    separator = ",\n";
  }
  yield "\n]\n";
}

/** Reports come one at a time, in the order of their days, so that any number of files fits in memory. */
export async function runQc(paths: string[], options: QcOptions): Promise<void> {
  const inputs = findInputs(paths, options.logDate);
  if (!inputs.some(({ kind }) => kind === "observations")) {
    throw new Failure(`There is no readable RINEX observation file in ${paths.join(", ")}.`);
  }
  refuseOverwriting(
    inputs.map(({ path }) => path),
    options.out,
  );
  await writeOutput((options.json ? asJson : asText)(checkAll(inputs, options)), options.out);
}
