// SINEX_TRO 0.01, 1.00 and 2.00.
import type { DelaySeries } from "../../atmosphere/series.js";
import { unixMsFromMjd } from "../../time/calendar.js";
import { latencyInName } from "../../time/precedence.js";
import { LineCursor, parseNumber } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import { mjdFromSinexTime } from "../sinex-time.js";
import type { Source } from "../source.js";
import { DelayRows } from "./delay-rows.js";
import { cutLineGuard, numbersFrom, readRecords } from "./records.js";
import { solutionColumns, type SolutionColumns, type SolutionLayout } from "./sinex-tro-columns.js";
import { siteName, TroSites } from "./sinex-tro-sites.js";
import { stated } from "./stated-setup.js";

//  HOFN00ISL 2024:014:01800 2361.3    0.5  -0.604  0.037  -1.073  0.040
const SITE_AND_EPOCH = /^\s*(\S+)\s+(\S+)/;
const NAMES = /^(?:SOLUTION_FIELDS_\d|TROPO PARAMETERS? NAMES):?\s+(.*)/;
const UNITS = /^TROPO PARAMETERS? UNITS:?\s+(.*)/;
const WEATHER_SOURCE = /^SOURCE OF MET\/DATA:?\s+(.*)/;
const PROCESSING = /^(?:TROPO? MAPPING FUNCTION:?\s+(.*)|ELEVATION CUTOFF ANGLE:?\s+([\d.]+))/;

interface Description extends SolutionLayout {
  isApriori: boolean;
  /** The mapping function and the cutoff, a change of which shifts the delays. */
  processing: string[];
}

export function isSinexTro(head: string): boolean {
  return /^.{0,3}\s*%=TRO/.test(head);
}

function readDescription(line: string, description: Description): void {
  const wordsOf = (pattern: RegExp): string[] => pattern.exec(line)?.[1].split(/\s+/) ?? [];
  description.declaredNames.push(...wordsOf(NAMES));
  description.declaredUnits.push(...wordsOf(UNITS).map(parseNumber));
  const [, mapping, cutoffDeg] = PROCESSING.exec(line) ?? [];
  if (mapping || cutoffDeg) description.processing.push(mapping ?? `cutoff ${Number(cutoffDeg)}°`);
  if (WEATHER_SOURCE.test(line)) description.isApriori = !/OBS|RINEX|LOCAL|SITU/i.test(line);
}

function solutionReader(cursor: LineCursor, layout: SolutionLayout, rows: DelayRows): () => void {
  const refuseCutLine = cutLineGuard(cursor);
  let columns: SolutionColumns | undefined;
  return () => {
    refuseCutLine();
    const [start = "", site, epoch] = SITE_AND_EPOCH.exec(cursor.raw()) ?? [];
    const timeMs = unixMsFromMjd(mjdFromSinexTime(epoch));
    if (Number.isNaN(timeMs)) throw cursor.error("Expected a site and a time as year:day:second.");
    const values = numbersFrom(cursor, start.length);
    if (columns?.count !== values.length) columns = solutionColumns(layout, values.length);
    if (!columns) {
      throw cursor.error(
        `Neither the column titles nor TROP/DESCRIPTION name ${values.length} values with a total delay among them.`,
        "Mend the line, or title the columns: TROTOT, or TRODRY and TROWET, must be there.",
      );
    }
    rows.of(siteName(site)).add(timeMs, columns.toRow(values));
  };
}

export function readSinexTro(source: Source, warn: Warn): DelaySeries[] {
  const cursor = new LineCursor(source);
  const description: Description = {
    declaredNames: [],
    declaredUnits: [],
    titles: [],
    isApriori: false,
    processing: [],
  };
  const [rows, sites] = [new DelayRows(), new TroSites()];
  const readSolution = solutionReader(cursor, description, rows);
  let [block, agency, created] = ["", "", ""];
  readRecords(cursor, warn, "The file has no delays in a TROP/SOLUTION block.", () => {
    const isSolution = block === "TROP/SOLUTION";
    if (cursor.startsWith("%=TRO")) [, , agency = "", created = ""] = cursor.words();
    else if (cursor.startsWith("+")) block = cursor.words(1)[0] ?? "";
    else if (cursor.startsWith("-") || cursor.startsWith("%")) block = "";
    else if (cursor.startsWith("*")) {
      if (isSolution && /EPOCH/.test(cursor.raw())) description.titles = cursor.words(1).slice(2);
    } else if (block === "TROP/DESCRIPTION") readDescription(cursor.text(), description);
    else if (!isSolution) sites.read(block, cursor);
    else if (cursor.length > 5 || cursor.text() !== "...") {
      readSolution();
      return true;
    }
    return false;
  });
  if (block) warn(cursor.problem(`The file ends inside its ${block} block.`, "It may be cut short: get a fresh copy."));
  const origin = {
    file: source.name,
    producer: `SINEX_TRO ${agency}`.trim(),
    isApriori: description.isApriori,
    latency: latencyInName(source.name),
    issuedMs: unixMsFromMjd(mjdFromSinexTime(created)),
  };
  const series = rows.toSeries(origin).map((one) => {
    const name = one.statedName ?? one.station ?? "";
    const setup = [...sites.setupOf(name), ...stated("products", description.processing.join(", "))];
    return { ...one, position: sites.antennaOf(name), ...(setup.length > 0 && { setup }) };
  });
  if (agency === "NGL" && series.some(({ gradients }) => gradients)) {
    warn({
      file: source.name,
      cause: "Nevada's north and east gradients are reported to be swapped; they are read as they are titled.",
      remedy: "Check them before you use them. The delay and PW are not affected.",
    });
  }
  return series;
}
