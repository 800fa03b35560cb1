import { InputError, type Warn } from "../../problem.js";
import { SATELLITE_ID_LIMIT, satelliteName } from "../epoch-line.js";
import type { HeaderRecord } from "../header-records.js";
import type { FileItem, HeaderState } from "./file-items.js";
import { editHeader, withComments, type FieldEdit } from "./header-fields.js";
import { describeLosses } from "./losses.js";
import { keepsSatellite, type EditOptions } from "./options.js";
import { countRow, planColumns, type Census } from "./output-columns.js";
import { outputHeader } from "./output-header.js";
import { BodyRewriter, wantedRows, type BodyPlan } from "./rewrite-body.js";
import { RinexWriter } from "./rinex-writer.js";
import { buildTimeline, usualStepS } from "./timeline.js";

function refuseMisfits([first, ...others]: HeaderState[], options: EditOptions): void {
  const stationOf = ({ header }: HeaderState): string => header.markerName.slice(0, 4).toUpperCase();
  for (const other of others) {
    const refuse = (difference: string, remedy: string): never => {
      throw new InputError({
        file: other.file,
        cause: `The file cannot be spliced with ${first.file}: ${difference}.`,
        remedy,
      });
    };
    const [a, b] = [other.header, first.header];
    if (stationOf(other) !== stationOf(first) && options.header?.markerName === undefined) {
      refuse(
        `its marker is "${a.markerName}", not "${b.markerName}"`,
        "If they are one station, give the marker name to write.",
      );
    }
    if (a.timeSystem !== b.timeSystem) refuse(`it keeps ${a.timeSystem} time, not ${b.timeSystem}`, "Edit them apart.");
    if (a.version < 3 !== b.version < 3 && !options.version)
      refuse(`it is RINEX ${a.version}, not ${b.version}`, "Say which version to write.");
  }
}

function outputVersion(input: number, wanted?: 2 | 3): number {
  if (wanted === 2) return 2.11;
  if (wanted === undefined || Math.floor(input) === 3) return input;
  return input < 3 ? 3.04 : 3.05;
}

function planBody(files: FileItem[][], options: EditOptions, edits: FieldEdit[], warn: Warn): BodyPlan {
  const timeline = buildTimeline(files, options, warn);
  const kept = timeline.moments.filter(({ isKept }) => isKept);
  const [first, last] = [kept[0].epochs[0], kept[kept.length - 1].epochs[0]];
  const version = outputVersion(first.state.header.version, options.version);
  const isSelected = Array.from({ length: SATELLITE_ID_LIMIT }, (_, id) => keepsSatellite(options, satelliteName(id)));
  const census: Census = new Map();
  for (const moment of kept) for (const row of wantedRows(moment, isSelected)) countRow(census, row);

  const columns = planColumns(census, version, options.observables);
  if (columns.codes.size === 0) {
    const remedy = "Check the satellites and observables asked for against those that `gnss-vapor qc` lists.";
    throw new InputError({ file: first.state.file, cause: "No observation is left to write.", remedy });
  }
  const headers = [...census.keys()].map(({ header }) => header);
  const scalesOf = ({ scaleFactors }: (typeof headers)[0]): string => [...scaleFactors].join();
  const isSameLayout = headers.every((header) =>
    [...columns.codes].every(([system, codes]) => header.codes.get(system)?.join() === codes.join()),
  );
  const hasNewInterval = (options.intervalS !== undefined || files.length > 1) && !options.header?.intervalS;
  return {
    timeline,
    first,
    last,
    version,
    census,
    columns,
    edits,
    dropsLaterComments: options.dropsLaterComments,
    isWanted: isSelected.map((isIn, id) => isIn && columns.codes.has(satelliteName(id)[0])),
    intervalS: hasNewInterval ? (usualStepS(kept) ?? options.intervalS) : undefined,
    keepsScaleFactors: headers.every(
      (header) => header.version === version && scalesOf(header) === scalesOf(first.state.header),
    ),
    keepsSlipRecords: isSameLayout && isSelected.every(Boolean),
  };
}

/** The comments that only the headers of later files have. */
function laterComments(headers: HeaderState[], written: HeaderRecord[]): HeaderRecord[] {
  const seen = new Set(written.map(({ content }) => content.trim()));
  return headers
    .flatMap(({ records }) => records)
    .filter(({ label, content }) => label === "COMMENT" && !seen.has(content.trim()) && seen.add(content.trim()));
}

/** Takes the files apart and writes them again as one. Every error and warning comes before the first chunk. */
export function rewrite(
  files: FileItem[][],
  options: EditOptions,
  edits: FieldEdit[],
  comments: HeaderRecord[],
  warn: Warn,
): Iterable<Uint8Array> {
  const headers = files.flatMap((items) => items.filter(({ kind }) => kind === "header").map(({ state }) => state));
  refuseMisfits(headers, options);
  const plan = planBody(files, options, edits, warn);
  const { file, records } = plan.first.state;
  for (const cause of describeLosses(plan, options)) warn({ file, cause, remedy: "Keep the original." });

  const writer = new RinexWriter();
  const header = outputHeader(editHeader(records, edits), plan);
  for (const { line } of withComments(header, [...laterComments(headers, header), ...comments])) writer.line(line);
  return new BodyRewriter(writer, plan).chunks();
}
