/** Text is trimmed. Only a workbook gives numbers, which need no decimal mark. */
export type Cell = string | number;

export interface Row {
  cells: Cell[];
  line: number;
}

/** A sheet of a workbook, or a text file as one delimiter splits it. */
export interface Sheet {
  file: string;
  /** Absent for a workbook. A space stands for any run of blanks. */
  delimiter?: string;
  /** Whether a text file ends in this line, with no line ending. */
  mayBeCut?(line: number): boolean;
  /** The first rows, among which the headings are sought. */
  top: Row[];
  forEachRow(visit: (row: Row) => void): void | Promise<void>;
}

export const TOP_ROWS = 200;

export const isBlank = (cell: Cell = ""): boolean => cell === "";
export const startsAsNumber = (cell: Cell = ""): boolean => /^[-+−]?[.,]?\d/.test(String(cell));
