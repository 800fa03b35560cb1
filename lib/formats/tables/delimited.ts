import { minIndex } from "d3-array";
import Papa from "papaparse";
import { MAX_LINE_BYTES } from "../line-cursor.js";
import { InputError } from "../problem.js";
import { decodeText } from "../text/decode-text.js";
import { textBlocks, type StreamedSource } from "../text/text-blocks.js";
import { TOP_ROWS, type Row, type Sheet } from "./sheet.js";

const DELIMITERS = [";", "\t", ",", "|", " "];
const TOP_BYTES = 1 << 18;
/** A unit in brackets belongs to the heading before it. */
const SPACED_CELL = /"[^"]*"|\S+(?: +[([][^)\]]{0,20}[)\]])?/g;
const UNIT = /[([][^()[\]]{0,20}[)\]]/g;
const UNITS_ALONE = new RegExp(`^(\\s*${UNIT.source})+\\s*$`);

/** Between spaces a blank cell leaves no trace, so where some headings have no unit, each unit goes to the nearest. */
function unitsUnder(headingLine: string, unitLine: string): string[] {
  const [headings, units] = [[...headingLine.matchAll(SPACED_CELL)], [...unitLine.matchAll(UNIT)]];
  if (units.length >= headings.length) return units.map(([unit]) => unit);
  const middleOf = ({ index, 0: text }: RegExpExecArray): number => index + text.length / 2;
  const cells = headings.map(() => "");
  for (const unit of units)
    cells[minIndex(headings, (heading) => Math.abs(middleOf(heading) - middleOf(unit)))] += unit[0];
  return cells;
}

/** The parser leaves the quotes on a cell that has a space before them. */
function tidy(cell: string): string {
  const text = cell.trim();
  return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1).trim() : text;
}

function lastLineOf(text: string, firstLine: number, file: string): number {
  for (let [start, line] = [0, firstLine]; ; line++) {
    const end = text.indexOf("\n", start);
    if ((end < 0 ? text.length : end) - start > MAX_LINE_BYTES) {
      const cause = `The line is longer than ${MAX_LINE_BYTES} characters.`;
      throw new InputError({ file, line, cause, remedy: "Check that this is a table, with a line for each row." });
    }
    if (end < 0) return line;
    start = end + 1;
  }
}

function splitAt(
  delimiter: string,
  { text, firstLine }: { text: string; firstLine: number },
  visit: (row: Row) => void,
  onOpenQuote?: (line: number) => void,
): void {
  let line = firstLine;
  if (delimiter === " ") {
    let above = "";
    for (const row of text.split("\n")) {
      const cells = UNITS_ALONE.test(row) ? unitsUnder(above, row) : row.replace(/^([#%])\s+/, "$1").match(SPACED_CELL);
      visit({ cells: (cells ?? []).map(tidy), line: line++ });
      above = row;
    }
    return;
  }
  const step = ({ data, errors }: Papa.ParseStepResult<string[]>): void => {
    const breaks = data.reduce((sum, cell) => sum + (cell.includes("\n") ? cell.split("\n").length - 1 : 0), 0);
    if (breaks > 0 && errors.length > 0) onOpenQuote?.(line);
    visit({ cells: data.map(tidy), line });
    line += 1 + breaks;
  };
  Papa.parse<string[]>(text, { delimiter, newline: "\n", step });
}

function sheetOf(source: StreamedSource, topText: string, delimiter: string): Sheet {
  const file = source.name;
  const refuseOpenQuote = (line: number): never => {
    const cause = "A quotation mark opens a cell and does not close it.";
    throw new InputError({ file, line, cause, remedy: "Close the quotation, or remove the mark." });
  };
  const top: Row[] = [];
  splitAt(delimiter, { text: topText, firstLine: 1 }, (row) => top.push(row));
  let lastLine = 1;
  const forEachRow = async (visit: (row: Row) => void): Promise<void> => {
    lastLine = 1;
    for await (const text of textBlocks(source)) {
      const firstLine = lastLine;
      lastLine = lastLineOf(text, firstLine, file);
      splitAt(delimiter, { text, firstLine }, visit, refuseOpenQuote);
    }
  };
  return { file, delimiter, top, forEachRow, mayBeCut: (line) => line === lastLine };
}

/** The text as each delimiter would split it; none for binary data. Which is right shows in the headings. */
export function delimitedSheets(source: StreamedSource): Sheet[] {
  const topText = decodeText(source.bytes.subarray(0, TOP_BYTES)).split("\n", TOP_ROWS).join("\n");
  if ((topText.slice(0, 1000).match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 50) return [];
  return DELIMITERS.filter((delimiter) => topText.includes(delimiter)).map((one) => sheetOf(source, topText, one));
}
