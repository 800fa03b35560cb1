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

/** A block of places comes first. Then come blocks of current, hourly and daily values, of which the longest is taken. */
function fromCsv(source: Source, warn: Warn): OpenMeteoAnswer[] {
  const cursor = new LineCursor(source);
  const blocks: { headings: string[]; rows: string[][] }[] = [];
  forEachRecord(cursor, warn, () => {
    const cells = cursor.text().split(",");
    const block = blocks.at(-1);
    if (/^(location_id|time|latitude)$/.test(cells[0])) blocks.push({ headings: cells, rows: [] });
    else if (!block || !cells.some(Boolean)) return;
    else if (cells.length === block.headings.length) block.rows.push(cells);
    else throw cursor.error(`The row has ${cells.length} cells under ${block.headings.length} headings.`);
  });
  const [places = { headings: [], rows: [] }, ...others] = blocks;
  const hasIds = places.headings[0] === "location_id";
  const timeAt = hasIds ? 1 : 0;
  const [longest] = others
    .filter(({ rows }) => rows.length > 0 && !/^\d{4}-\d\d-\d\d$/.test(rows[0][timeAt]))
    .sort((a, b) => b.rows.length - a.rows.length);
  return places.rows.map((place) => {
    const rows = longest?.rows.filter(([id]) => !hasIds || id === place[0]) ?? [];
    const columns = longest?.headings.map((heading, at) => {
      const [key, unit = ""] = heading.split(/\W*\(|\)/);
      return [key, { unit, values: rows.map((cells) => parseNumber(cells[at])) }] as const;
    });
    const answer = answerAt(Object.fromEntries(places.headings.map((key, at) => [key, place[at]])));
    return { ...answer, times: rows.map((cells) => cells[timeAt]), columns: new Map(columns) };
  });
}

export function openMeteoAnswers(source: Source, warn: Warn): OpenMeteoAnswer[] {
  return /^\s*[[{]/.test(headText(source.bytes)) ? fromJson(source) : fromCsv(source, warn);
}
