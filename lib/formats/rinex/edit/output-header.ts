import { satelliteName } from "../epoch-line.js";
import type { HeaderRecord } from "../header-records.js";
import { replaceRecords, type EpochItem } from "./file-items.js";
import { makeRecord } from "./header-fields.js";
import type { Census, OutputColumns } from "./output-columns.js";
import { clockFields } from "./rinex-writer.js";

/** What the header must say about the data that follows it. */
export interface OutputFacts {
  version: number;
  columns: OutputColumns;
  census: Census;
  first: EpochItem;
  last: EpochItem;
  /** Set when the interval may have changed. */
  intervalS?: number;
  keepsScaleFactors: boolean;
}

export const LAYOUT_LABEL = /TYPES OF OBSERV|OBS TYPES|SCALE FACTOR/;
const ONLY_IN_2 = /^WAVELENGTH FACT/;
const NOT_IN_2 = /^(SYS \/|GLONASS|SIGNAL STRENGTH|MARKER TYPE|CENTER OF MASS|ANTENNA: (?!DELTA H))/;
const ONLY_IN_4 = /^(DOI|LICENSE OF USE|STATION INFORMATION)/;

export function fitsVersion({ label }: HeaderRecord, from: number, to: number): boolean {
  if (Math.floor(from) === Math.floor(to)) return true;
  return !(to < 3 ? NOT_IN_2 : ONLY_IN_2).test(label) && !(to < 4 && ONLY_IN_4.test(label));
}

const padded = (value: number | string, width: number): string => String(value).padStart(width);

/** A list over as many lines as it needs, after six columns that only the first line fills. */
function listRecords(opening: string, items: string[], perLine: number, label: string): HeaderRecord[] {
  return Array.from({ length: Math.ceil(items.length / perLine) }, (_, line) =>
    makeRecord(
      (line === 0 ? opening : "").padEnd(6) + items.slice(line * perLine, (line + 1) * perLine).join(""),
      label,
    ),
  );
}

/** From RINEX 3 on. */
export function codeListRecords(bySystem: Map<string, string[]>): HeaderRecord[] {
  return [...bySystem].flatMap(([system, codes]) =>
    listRecords(
      system + padded(codes.length, 5),
      codes.map((code) => ` ${code.padEnd(3)}`),
      13,
      "SYS / # / OBS TYPES",
    ),
  );
}

function codeRecords({ version, columns }: OutputFacts): HeaderRecord[] {
  if (version >= 3) return codeListRecords(columns.codes);
  const [[, codes]] = columns.codes;
  return listRecords(
    padded(codes.length, 6),
    codes.map((code) => padded(code, 6)),
    9,
    "# / TYPES OF OBSERV",
  );
}

function countRecords({ census, columns }: OutputFacts): HeaderRecord[] {
  const sums = new Map<string, number[]>();
  for (const [state, satellites] of census) {
    for (const [id, counts] of satellites) {
      const name = satelliteName(id);
      const before = sums.get(name);
      const slots = columns.slots(state, name[0]);
      if (slots.length > 0)
        sums.set(
          name,
          slots.map((slot, index) => (before?.[index] ?? 0) + (counts[slot] ?? 0)),
        );
    }
  }
  const lines = [...sums.keys()].sort().flatMap((name) => {
    const counts = (sums.get(name) ?? []).map((count) => padded(Math.min(count, 99_999), 6));
    return listRecords(`   ${name}`, counts, 9, "PRN / # OF OBS");
  });
  return [makeRecord(padded(sums.size, 6), "# OF SATELLITES"), ...lines];
}

function timeRecord(epoch: EpochItem, label: string): HeaderRecord {
  const { whole, seconds } = clockFields(epoch);
  return makeRecord(
    `${whole.map((value) => padded(value, 6)).join("")}${padded(seconds, 13)}     ${epoch.state.header.timeSystem}`,
    label,
  );
}

function versionRecord(old: HeaderRecord, { version, columns, first }: OutputFacts): HeaderRecord {
  const systems = [...columns.codes.keys()];
  const system = systems.length === 1 ? systems[0] : "M";
  const { header } = first.state;
  if (version === header.version && system === header.system) return old;
  return makeRecord(
    `${padded(version.toFixed(2), 9).padEnd(20)}OBSERVATION DATA    ${system === "M" ? "M (MIXED)" : system}`,
    old.label,
  );
}

/** Lines that the new version demands, saying "unknown" where the standard lets them. */
export function mandatoryRecords(version: number, codes: Map<string, string[]>): HeaderRecord[] {
  if (version < 3) return [makeRecord("     1     1", "WAVELENGTH FACT L1/2")];
  const shifts = [...codes.keys()].map((system) => makeRecord(system, "SYS / PHASE SHIFT"));
  const glonass = [
    makeRecord("  0", "GLONASS SLOT / FRQ #"),
    makeRecord(["C1C", "C1P", "C2C", "C2P"].map((code) => ` ${code}`.padEnd(13)).join(""), "GLONASS COD/PHS/BIS"),
  ];
  return codes.has("R") ? [...shifts, ...glonass] : shifts;
}

/** Drops the lines about systems and observables that the output lacks, with their continuation lines. */
function withoutStrays(records: HeaderRecord[], { columns }: OutputFacts): HeaderRecord[] {
  let isKept = true;
  return records.filter(({ label, content }) => {
    if (label.startsWith("GLONASS")) return columns.codes.has("R");
    if (!label.startsWith("SYS /") || LAYOUT_LABEL.test(label)) return true;
    if (content[0] !== " ") isKept = columns.codes.has(content[0]);
    return isKept;
  });
}

function convertRecord(record: HeaderRecord, index: number, records: HeaderRecord[], version: number): HeaderRecord {
  const { label, content } = record;
  if (label === "LEAP SECONDS" && version < 3) return makeRecord(content.slice(0, 6), label);
  // Only version 4 may repeat this line.
  const isRepeat = label === "PGM / RUN BY / DATE" && records.findIndex((other) => other.label === label) < index;
  return isRepeat && version < 4 ? makeRecord(content, "COMMENT") : record;
}

/** The header in force at the first epoch, made true of the output. */
export function outputHeader(input: HeaderRecord[], facts: OutputFacts): HeaderRecord[] {
  const { version, first, last, intervalS, keepsScaleFactors } = facts;
  const from = first.state.header.version;
  const has = (label: string): boolean => input.some((record) => record.label === label);
  let records = input.filter((record) =>
    /SCALE FACTOR/.test(record.label)
      ? keepsScaleFactors
      : LAYOUT_LABEL.test(record.label) || fitsVersion(record, from, version),
  );
  if (Math.floor(from) !== Math.floor(version))
    records = records.map((record, index, all) => convertRecord(record, index, all, version));
  const news = [
    versionRecord(input[0], facts),
    ...codeRecords(facts),
    ...(from < 3 === version < 3 ? [] : mandatoryRecords(version, facts.columns.codes)),
    ...(intervalS === undefined ? [] : [makeRecord(padded(intervalS.toFixed(3), 10), "INTERVAL")]),
    timeRecord(first, "TIME OF FIRST OBS"),
    timeRecord(last, "TIME OF LAST OBS"),
    ...countRecords(facts).filter(({ label }) => has(label)),
  ];
  return replaceRecords(withoutStrays(records, facts), news, ({ label }) => (/TYPES/.test(label) ? "codes" : label));
}
