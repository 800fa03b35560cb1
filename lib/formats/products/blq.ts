import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { cartesianFromGeodetic, geodeticFromCartesian } from "../../geodesy/ellipsoid.js";
import type { OceanLoading } from "../../geodesy/tides/ocean-loading.js";
import { norm, subtract, type Vector3 } from "../../geodesy/vector.js";
import { byPrecedence } from "../../time/precedence.js";
import { asBuffer } from "../compression/expansion.js";
import { LineCursor } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import { damagedRecordSkipper } from "../skip-damaged.js";
import type { Source } from "../source.js";
import { numbersIn, withLineCounted } from "./fields.js";

const [TIDES, ROWS] = [11, 6];
const LARGEST_AMPLITUDE_M = 0.5;
/** The loading provider's advice: sites this close may share a table. */
const NEIGHBOUR_M = 10_000;
/** A namesake further off than this is another station. */
const NAMESAKE_M = 100_000;
const PLACE_COMMENT = /[ \t]*\$\$[ \t]{0,80}([^\s,]{0,40}).{0,200}lon\/lat:[ \t]*(-?\d+\.?\d*)[ \t]+(-?\d+\.?\d*)/;
const TABLE_ROWS = /(?:[ \t]*[-+]?\d*\.\d+[ \t-].*\r?\n?){1,6}/;
/** A line with many decimals is a damaged row, and names nothing. */
const NAME_LINE = /[ \t]*(?=\w)(?!(?:[^.\n]*\.){6})(\S+)/;
/** Three rows of amplitudes and a phase tell a table that was pasted without its comments. */
const TABLE_START = /^(?:(?:[ \t]*0?\.\d{5}){11}[ \t\r]*\n){3}[ \t]*-?\d*\.\d[ \t-]/m;
/** Atmospheric loading comes in the same layout, with the tides S1 and S2 alone. */
const TWO_TIDE_TABLE = /^(?:(?:[ \t]+-?\d*\.\d+){2}[ \t\r]*\n){6}/m;
/** One search passes over the other lines, of which a global file has ten thousand. */
const TELLING_LINES = new RegExp(
  `^(?:\xef\xbb\xbf)?(?:${[PLACE_COMMENT, TABLE_ROWS, NAME_LINE].map(({ source }) => source).join("|")})`,
  "gm",
);

export interface LoadingSite {
  /** The first word of the site's name, in capitals. */
  station: string;
  place?: { latRad: number; lonRad: number };
  /** Parses the table; undefined, with a warning, if it is damaged. */
  loading(): OceanLoading | undefined;
}

export interface LoadingFile {
  file: string;
  sites: LoadingSite[];
}

export function isBlq(head: string): boolean {
  if (TABLE_START.test(head)) return true;
  return !TWO_TIDE_TABLE.test(head) && /^.{0,3}\$\$/m.test(head) && /ocean loading|RADI TANG/i.test(head);
}

function readRow(cursor: LineCursor, row: number): number[] {
  const [text] = cursor.raw().split("$");
  const values = numbersIn(text);
  const limit = row < ROWS / 2 ? LARGEST_AMPLITUDE_M : 360;
  if (values.length !== TIDES || !values.every((value) => Math.abs(value) <= limit)) {
    throw cursor.error(`Expected ${TIDES} ${row < ROWS / 2 ? "amplitudes in metres" : "phases in degrees"}.`);
  }
  // A phase cut short in its whole degrees would pass for a smaller one.
  if (cursor.isUnterminated && !/\.\d+$/.test(text.trim())) throw cursor.error("The line is cut short.");
  return values;
}

function readTable(cursor: LineCursor): OceanLoading {
  const rows: number[][] = [];
  while (rows.length < ROWS) {
    if (!cursor.next()) throw cursor.error("The file ends within a site's table.");
    if (cursor.text() !== "") rows.push(readRow(cursor, rows.length));
  }
  // A repeated row would turn amplitudes into phases.
  if (cursor.next() && numbersIn(cursor.raw()).filter(Number.isFinite).length === TIDES)
    throw cursor.error(`The site's table has more than ${ROWS} rows.`);
  return { amplitudeM: rows.slice(0, ROWS / 2), phaseDeg: rows.slice(ROWS / 2) };
}

/** The table that starts at this byte. */
function lazyTable(source: Source, start: number, warn: Warn): LoadingSite["loading"] {
  return () => {
    const cursor = new LineCursor(source);
    cursor.nextStart = start;
    try {
      return readTable(cursor);
    } catch (error) {
      damagedRecordSkipper(warn, (problem) => withLineCounted(problem, cursor))(error);
      return undefined;
    }
  };
}

/** Ocean loading tables. A site without a name line takes its name from the `lon/lat:` comment. */
export function readBlq(source: Source, warn: Warn): LoadingFile {
  const sites: LoadingSite[] = [];
  let station: string | undefined;
  let place: LoadingSite["place"];
  for (const match of asBuffer(source.bytes).toString("latin1").matchAll(TELLING_LINES)) {
    const { 1: placeName, 2: lonDeg, 3: latDeg, 4: name, index } = match;
    if (lonDeg) {
      place = { latRad: Number(latDeg) * RAD_PER_DEG, lonRad: Number(lonDeg) * RAD_PER_DEG };
      station ??= placeName;
    } else if (name) [station, place] = [name, undefined];
    else {
      if (station) sites.push({ station: station.toUpperCase(), place, loading: lazyTable(source, index, warn) });
      station = place = undefined;
    }
  }
  if (sites.length > 0) return { file: source.name, sites };
  throw new InputError({
    file: source.name,
    cause: "The file has no ocean loading table.",
    remedy: "Give a file in BLQ format.",
  });
}

function distanceM({ place }: LoadingSite, positionM: Vector3 | undefined): number {
  if (!place || !positionM || norm(positionM) === 0) return NaN;
  return norm(
    subtract(cartesianFromGeodetic({ ...place, heightM: geodeticFromCartesian(positionM).heightM }), positionM),
  );
}

interface LoadingChoice {
  file: string;
  site: LoadingSite;
  distanceKm: number;
}

/**
 * The tables that can serve a station, the best first: those under its four-character code, unless they are for a
 * distant place, and those within 10 km. The nearer wins, by whole kilometres, and then the one under its code.
 */
export function loadingChoices(files: LoadingFile[], station: string, positionM?: Vector3): LoadingChoice[] {
  const code = station.slice(0, 4).toUpperCase();
  const choices = files.flatMap(({ file, sites }) =>
    sites.flatMap((site) => {
      const [isNamed, awayM] = [site.station.slice(0, 4) === code, distanceM(site, positionM)];
      const serves = isNamed ? !(awayM > NAMESAKE_M) : awayM <= NEIGHBOUR_M;
      return serves ? [{ file, site, isNamed, awayM, distanceKm: Math.floor(awayM / 1000) || 0 }] : [];
    }),
  );
  choices.sort((a, b) => Number(b.isNamed) - Number(a.isNamed) || (a.isNamed ? 0 : a.awayM - b.awayM));
  return byPrecedence(choices, ({ distanceKm }) => ({ distanceKm }));
}

/** The best of `loadingChoices` that is not damaged. */
export function findOceanLoading(files: LoadingFile[], station: string, positionM?: Vector3): OceanLoading | undefined {
  for (const { site } of loadingChoices(files, station, positionM)) {
    const loading = site.loading();
    if (loading) return loading;
  }
  return undefined;
}
