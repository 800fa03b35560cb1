// The tables that archives write: a known line of headings, then a record a line.
import { LineCursor, parseNumber } from "../line-cursor.js";
import { InputError, type Warn } from "../problem.js";
import { ProblemTally } from "../rows.js";
import type { Source } from "../source.js";

const MISSING = /^(|m|na|n\/a|nan|null|none)$/i;

function splitCells(line: string, delimiter: string): string[] {
  if (!line.includes('"') || delimiter === "|") return line.split(delimiter);
  const cell = new RegExp(`(?:^|${delimiter})(?:"((?:[^"]|"")*)"|([^${delimiter}]*))`, "g");
  return Array.from(line.matchAll(cell), ([, quoted, bare]) => quoted ?? bare);
}

/** One record, whose cells are found by their headings in lower case. Of several names, the first that exists counts. */
export class HeadedRow {
  cells: string[] = [];

  constructor(
    readonly cursor: LineCursor,
    private readonly places: Map<string, number>,
    private readonly hasDecimalComma: boolean,
  ) {}

  has(name: string): boolean {
    return this.places.has(name);
  }

  text(...names: string[]): string {
    for (const name of names) {
      const place = this.places.get(name);
      if (place !== undefined) return this.cells[place].trim();
    }
    return "";
  }

  /** NaN for a missing value. Other text that is no number throws. */
  number(...names: string[]): number {
    const text = this.text(...names);
    const value = parseNumber(this.hasDecimalComma ? text.replace(",", ".") : text);
    if (!Number.isNaN(value) || MISSING.test(text)) return value;
    throw this.cursor.error(
      `Expected a number under ${names.find((name) => this.has(name))}, found ${JSON.stringify(text)}.`,
    );
  }
}

/** Visits each line that is not blank. A few damaged ones are left out with a warning; more make the file unusable. */
export function forEachRecord(cursor: LineCursor, warn: Warn, visit: () => void): void {
  const damaged = new ProblemTally();
  let soundCount = 0;
  while (cursor.next()) {
    if (cursor.text(0, 80) === "") continue;
    try {
      visit();
      soundCount++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      damaged.add(() => ({ ...error.problem, cause: `${error.problem.cause} The record is left out.` }));
    }
  }
  damaged.settle(soundCount, warn);
}

/** Files that were joined repeat their headings, and may change them. Lines above the first, remarks, and the tags that a web service adds are passed over. */
export function forEachHeadedRow(source: Source, headings: RegExp, warn: Warn, visit: (row: HeadedRow) => void): void {
  const cursor = new LineCursor(source);
  let layout: { row: HeadedRow; delimiter: string; width: number } | undefined;
  const takeHeadings = (line: string): void => {
    const delimiter = /[|\t,;]/.exec(line)?.[0] ?? ",";
    const names = splitCells(line, delimiter).map((name) => name.trim().toLowerCase());
    const places = new Map(names.map((name, place) => [name, place] as const).reverse());
    layout = {
      row: new HeadedRow(cursor, places, delimiter === ";"),
      delimiter,
      width: names.findLastIndex(Boolean) + 1,
    };
  };
  while (!layout && cursor.next()) if (headings.test(cursor.text())) takeHeadings(cursor.raw().replace(/<br>\s*$/, ""));
  forEachRecord(cursor, warn, () => {
    const line = cursor.raw().replace(/^\xef\xbb\xbf|<br>\s*$/g, "");
    if (!layout || /^[#<]/.test(line)) return;
    if (!/\d\d/.test(line.slice(0, 60)) && headings.test(line)) return takeHeadings(line);
    const { row, delimiter, width } = layout;
    row.cells = splitCells(line, delimiter);
    if (row.cells.length < width) throw cursor.error(`The row has ${row.cells.length} cells under ${width} headings.`);
    visit(row);
  });
}
