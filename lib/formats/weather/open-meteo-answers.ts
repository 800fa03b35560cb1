// Open-Meteo's two layouts, brought to one shape.
import { LineCursor, parseNumber } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import type { Source } from "../source.js";
import { headText } from "../text/as-saved.js";
import { forEachRecord } from "./headed-rows.js";

/** One place's hourly values. */
export interface OpenMeteoAnswer {
  latDeg: number;
  lonDeg: number;
  altitudeM: number;
  utcOffsetS: number;
  times: string[];
  columns: Map<string, { unit: string; values: number[] }>;
}

type Json = Record<string, unknown>;

const numberOf = (value: unknown): number => (typeof value === "number" ? value : parseNumber(String(value)));

/** A spreadsheet may have saved it again, with semicolons and decimal commas. */
function splitRow(line: string): string[] {
  return line.includes(";") ? line.replaceAll(",", ".").split(";") : line.split(",");
}

function answerAt(place: Json): OpenMeteoAnswer {
  const [latDeg, lonDeg, altitudeM, utcOffsetS] = ["latitude", "longitude", "elevation", "utc_offset_seconds"].map(
    (key) => numberOf(place[key]),
  );
  return { latDeg, lonDeg, altitudeM, utcOffsetS, times: [], columns: new Map() };
}

function fromJson({ name, bytes }: Source): OpenMeteoAnswer[] {
  try {
    return [JSON.parse(new TextDecoder().decode(bytes).replace(/[^\]}]+$/, "")) as Json | Json[]]
      .flat()
      .map((place) => {
        const block = place.hourly ? "hourly" : "minutely_15";
        const { time = [], ...columns } = (place[block] ?? {}) as Record<string, unknown[]>;
        const units = (place[`${block}_units`] ?? {}) as Json;
        const entries = Object.entries(columns).map(
          ([key, values]) => [key, { unit: String(units[key]), values: values.map(numberOf) }] as const,
        );
        return { ...answerAt(place), times: time.map(String), columns: new Map(entries) };
      });
  } catch {
    throw new InputError({ file: name, cause: "The JSON is cut short or damaged.", remedy: "Download it again." });
  }
}

interface Block {
  headings: string[];
  rows: string[][];
}

/** Days are told by their dates, or in Unix time by their variables, such as surface_pressure_mean. */
function isDaily({ headings, rows }: Block): boolean {
  const isSummary = (heading: string): boolean => /^(surface_pressure|pressure_msl)_(mean|max|min)/.test(heading);
  return /^\d{4}-\d\d-\d\d$/.test(rows[0][headings.indexOf("time")]) || headings.some(isSummary);
}

/** After the places come blocks of current, hourly and daily values. Of those with pressure, the longest is taken. */
function answersOf(places: Block, others: Block[]): OpenMeteoAnswer[] {
  const hasIds = places.headings[0] === "location_id";
  const hasPressure = ({ headings }: Block): number => Number(/pressure/.test(headings.join()));
  const [longest] = others
    .filter((block) => block.rows.length > 0 && !isDaily(block))
    .sort((a, b) => hasPressure(b) * b.rows.length - hasPressure(a) * a.rows.length || b.rows.length - a.rows.length);
  return places.rows.map((place) => {
    const rows = longest?.rows.filter(([id]) => !hasIds || id === place[0]) ?? [];
    const columns = longest?.headings.map((heading, at) => {
      const [key, unit = ""] = heading.split(/\W*\(|\)/);
      return [key, { unit, values: rows.map((cells) => parseNumber(cells[at])) }] as const;
    });
    const answer = answerAt(Object.fromEntries(places.headings.map((key, at) => [key, place[at]])));
    return { ...answer, times: rows.map((cells) => cells[hasIds ? 1 : 0]), columns: new Map(columns) };
  });
}

/** Each block of places starts an answer, so files that were joined keep their own places and zones. */
function fromCsv(source: Source, warn: Warn): OpenMeteoAnswer[] {
  const cursor = new LineCursor(source);
  const answers: Block[][] = [];
  forEachRecord(cursor, warn, () => {
    const cells = splitRow(cursor.text());
    const block = answers.at(-1)?.at(-1);
    if (cells.includes("utc_offset_seconds")) answers.push([{ headings: cells, rows: [] }]);
    else if (/^(location_id|time)$/.test(cells[0])) answers.at(-1)?.push({ headings: cells, rows: [] });
    else if (!block || !cells.some(Boolean)) return;
    else if (cells.length === block.headings.length) block.rows.push(cells);
    else throw cursor.error(`The row has ${cells.length} cells under ${block.headings.length} headings.`);
  });
  return answers.flatMap(([places, ...others]) => answersOf(places, others));
}

export function openMeteoAnswers(source: Source, warn: Warn): OpenMeteoAnswer[] {
  return /^\s*[[{]/.test(headText(source.bytes)) ? fromJson(source) : fromCsv(source, warn);
}
