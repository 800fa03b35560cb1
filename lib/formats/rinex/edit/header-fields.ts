import { Buffer } from "buffer";
import { LABEL_COLUMN, type HeaderRecord } from "../header-records.js";
import { replaceRecords } from "./file-items.js";
import { EditOptionError, type HeaderFields } from "./options.js";

interface Field {
  name: string;
  label: string;
  from: number;
  width: number;
}

/** New text for some columns of a header line. */
export interface FieldEdit extends Field {
  text: string;
}

const FIELDS: Record<Exclude<keyof HeaderFields, "comments">, Field> = {
  runBy: { name: "run-by name", label: "PGM / RUN BY / DATE", from: 20, width: 20 },
  markerName: { name: "marker name", label: "MARKER NAME", from: 0, width: 60 },
  markerNumber: { name: "marker number", label: "MARKER NUMBER", from: 0, width: 20 },
  observer: { name: "observer", label: "OBSERVER / AGENCY", from: 0, width: 20 },
  agency: { name: "agency", label: "OBSERVER / AGENCY", from: 20, width: 40 },
  receiverSerial: { name: "receiver number", label: "REC # / TYPE / VERS", from: 0, width: 20 },
  receiverType: { name: "receiver type", label: "REC # / TYPE / VERS", from: 20, width: 20 },
  receiverFirmware: { name: "receiver firmware", label: "REC # / TYPE / VERS", from: 40, width: 20 },
  antennaSerial: { name: "antenna number", label: "ANT # / TYPE", from: 0, width: 20 },
  antennaType: { name: "antenna type", label: "ANT # / TYPE", from: 20, width: 20 },
  intervalS: { name: "interval", label: "INTERVAL", from: 0, width: 10 },
  approximatePositionM: { name: "position", label: "APPROX POSITION XYZ", from: 0, width: 42 },
  antennaDeltaHenM: { name: "antenna offset", label: "ANTENNA: DELTA H/E/N", from: 0, width: 42 },
};

export function makeRecord(content: string, label: string): HeaderRecord {
  const padded = content.padEnd(LABEL_COLUMN).slice(0, LABEL_COLUMN);
  return { label, content: padded, line: padded + label, lineNumber: 0 };
}

/** RINEX is ASCII. Accents are dropped; anything else could shift columns or start a new line. */
function plainText(text: string, name: string): string {
  const plain = text.normalize("NFD").replace(/\p{M}/gu, "");
  if (/^[ -~]*$/.test(plain)) return plain;
  throw new EditOptionError(
    `The ${name} ${JSON.stringify(text)} holds a character that RINEX does not allow. Use plain letters, digits and signs.`,
  );
}

function fieldText(value: string | number | readonly number[], { name, width }: Field): string {
  if (typeof value === "number") return value.toFixed(3).padStart(width);
  if (typeof value !== "string") {
    if (value.length === 3 && value.every((number) => Math.abs(number) < 1e8))
      return value.map((number) => number.toFixed(4).padStart(14)).join("");
    throw new EditOptionError(`The ${name} must be three numbers, in metres.`);
  }
  let text = plainText(value, name).trim();
  const [, antenna, radome] = (name === FIELDS.antennaType.name && /^(\S{5,16}) +([A-Z]{4})$/.exec(text)) || [];
  if (antenna) text = antenna.padEnd(16) + radome;
  if (text.length > width)
    throw new EditOptionError(`The ${name} "${text}" is longer than the ${width} characters that RINEX has room for.`);
  return text.padEnd(width);
}

export function fieldEdits(fields: HeaderFields = {}): FieldEdit[] {
  return Object.entries(FIELDS).flatMap(([key, field]) => {
    const value = fields[key as keyof typeof FIELDS];
    return value === undefined ? [] : [{ ...field, text: fieldText(value, field) }];
  });
}

export function commentRecords(comments: string[] = []): HeaderRecord[] {
  const lines = comments.flatMap((comment) => plainText(comment, "comment").match(/.{1,60}(?= |$)|.{60}/g) ?? [""]);
  return lines.map((line) => makeRecord(line, "COMMENT"));
}

/** A record's 60 columns, also where its writer counted multi-byte characters as one column. */
function alignedContent({ content }: HeaderRecord): string {
  if (content.length <= LABEL_COLUMN) return content.padEnd(LABEL_COLUMN);
  const unaccented = Buffer.from(content, "latin1").toString("utf8").normalize("NFD").replace(/\p{M}/gu, "");
  return unaccented.replace(/[^ -~]/gu, "?").padEnd(LABEL_COLUMN);
}

export function editRecord(record: HeaderRecord, edits: FieldEdit[]): HeaderRecord {
  return edits
    .filter(({ label }) => label === record.label)
    .reduce((before, { from, width, text }) => {
      const content = alignedContent(before);
      return makeRecord(content.slice(0, from) + text + content.slice(from + width), record.label);
    }, record);
}

/** A whole header with the edits made, on new lines where it had none for them. */
export function editHeader(records: HeaderRecord[], edits: FieldEdit[]): HeaderRecord[] {
  const missing = [...new Set(edits.map(({ label }) => label))].filter(
    (label) => !records.some((record) => record.label === label),
  );
  const blanks = missing.map((label) => makeRecord("", label));
  return replaceRecords(records, blanks).map((record) => editRecord(record, edits));
}

export function withComments(records: HeaderRecord[], comments: HeaderRecord[]): HeaderRecord[] {
  return records.toSpliced(-1, 0, ...comments);
}
