// What the lines above the headings say, as in "Altitude: 586", "All times are UTC-5" or "Pressure in mmHg".
import { readHeading } from "./headings.js";
import type { Column, Layout } from "./table.js";
import { anyWord, plainWords } from "./words.js";

export interface Fact {
  /** As written, with any unit. */
  key: string;
  value: string;
  line: number;
}

/** Keys that are told from their value by no more than a blank, and may share a line. */
const PLACE_KEY =
  /(?<!\p{L})((?:\p{L}+ )?(?:lat|long?|alt|elev|height|cota)\p{L}*\.?(?: \p{L}+)?\s*(?:[([][^)\]]*[)\]])?)\s*[:=]?[\s,]*([-+−]?\d.*?)(?=[\s,;|]+(?:lat|lon|alt|elev|height|cota)|[,;|](?!\d)|$)/giu;

/** Some exports put the keys in one row and their values in the next. */
function factsInColumns({ sheet, headings }: Layout): Fact[] {
  const [keys, values] = sheet.top.filter(({ line }) => line < headings.line);
  if (!values || keys.cells.length < 3 || keys.cells.length !== values.cells.length) return [];
  const names = keys.cells.map(String).filter(Boolean);
  if (names.length < 3 || !names.every((name) => /^\p{L}[^:=]*$/u.test(name))) return [];
  return keys.cells.map((key, at) => ({ key: String(key), value: String(values.cells[at]), line: values.line }));
}

export function linesAbove(layout: Layout): { text: string; line: number }[] {
  const { sheet, headings } = layout;
  const inColumns = factsInColumns(layout);
  const rows = sheet.top.filter(({ line }) => line < headings.line).slice(inColumns.length > 0 ? 2 : 0);
  const separator = sheet.delimiter === " " ? " " : ",";
  return [
    ...inColumns.map(({ key, value, line }) => ({ text: `${key}: ${value}`, line })),
    ...rows.map(({ cells, line }) => ({ text: cells.filter((cell) => cell !== "").join(separator), line })),
  ];
}

/** Those whose key, in plain words, matches. */
export function findFacts(layout: Layout, name: RegExp): Fact[] {
  const facts = linesAbove(layout).flatMap(({ text, line }) => {
    const places = [...text.matchAll(PLACE_KEY)];
    const whole = /^([^=]{60,120})= ?(.*)$/.exec(text) ?? /^([^:=,]{1,60})[:=,][:=, ]*(.*)$/.exec(text);
    return (places.length > 1 || !whole ? places : [whole, ...places]).map(([, key, value]) => ({ key, value, line }));
  });
  return facts.filter(({ key, value }) => name.test(plainWords(key)) && value !== "");
}

/** The clauses that speak of a column or of all units, as in "Pressure Units: mbar" and "Units: T in °F, P in mmHg". */
export function clausesAbout(layout: Layout, { heading, role }: Column): string[] {
  const ownName = anyWord(plainWords(heading) || "-");
  const isAbout = (clause: string): boolean => {
    const subject = clause
      .replace(/^\W*(units?|unidad(es)?)\b\W*(?=\w+\W+\w)/i, "")
      .split(/\s*[:=([]|\s(?:in|en|em|units?)\b/i)[0];
    const words = plainWords(subject);
    return /^(units?|unidad(es)?)$/.test(words) || words.search(ownName) === 0 || readHeading(subject)?.role === role;
  };
  return linesAbove(layout).flatMap(({ text }) =>
    text
      .replace(/:,\s*/g, ": ")
      .split(/[,;]|\.\s/)
      .filter(isAbout),
  );
}

/** Brazil's weather service writes the day first and keeps to UTC, °C and mm, in every kind of export. */
export function isFromInmet(layout: Layout): boolean {
  const texts = [...linesAbove(layout).map(({ text }) => text), ...layout.headings.cells.map(String)];
  return texts.some((text) =>
    /bdmep|codigo (wmo|estacao)\b.*\b([a-z]\d{3}|8\d{4})|^data medicao$|^temp ins c$/.test(plainWords(text)),
  );
}

/** Only a name in the form of a GNSS site's counts. */
export function statedStation(layout: Layout): string | undefined {
  const [fact] = findFacts(layout, /^(station|site|estacion|estacao|sitio)$/);
  return /^\w{4}(\d\d[a-z]{3})?$/i.test(fact?.value ?? "") ? fact.value : undefined;
}

/** As in "Missing value: -777". */
export function statedMissingMarks(layout: Layout): string[] {
  const lines = linesAbove(layout).filter(({ text }) =>
    /missing|no ?data|faltante|sin dato|ausente|sem dado/i.test(text),
  );
  return lines
    .flatMap(({ text }) => text.match(/(?<![\w.])-?(\d)\1{1,}(\.\d+)?(?![\w%]| ?%)/g) ?? [])
    .filter((mark) => /^-|\d{3}/.test(mark));
}

/** The National Solar Radiation Database takes its weather and PW from the MERRA-2 reanalysis. */
export function isFromNsrdb(layout: Layout): boolean {
  return findFacts(layout, /^source$/).some(({ value }) => /nsrdb/i.test(value));
}
