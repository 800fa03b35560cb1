// A table whose headings are understood, and how to ask it for a column.
import { InputError, type Problem } from "../problem.js";
import { settingHint, type Role, type TableSettings } from "./settings.js";
import type { Cell, Row, Sheet } from "./sheet.js";

export interface Heading {
  role: Role;
  /** Where several columns claim a role, the highest rank has it. */
  rank: number;
}

/** The rank of a column that a setting names. */
export const CHOSEN = Infinity;

export interface Column extends Heading {
  heading: string;
  /** What the rows of units say under the heading. */
  notes: string[];
  index: number;
  cells: Cell[];
}

export interface Layout {
  sheet: Sheet;
  headings: Row;
  columns: Column[];
  /** Set for a file with no headings of its own, whose columns are known from who made it. */
  origin?: { producer: string; station?: string };
}

export interface Table extends Layout {
  file: string;
  settings: TableSettings;
  /** The line of each row. */
  lines: number[];
}

export const hasAny = (columns: Column[], roles: readonly Role[]): boolean =>
  columns.some(({ role }) => roles.includes(role));

export const labelOf = ({ heading, notes }: Column): string => [heading, ...notes].join(" ").trim();

/** The first cells that are not empty. */
export function sample({ cells }: Pick<Column, "cells">, count = 20): string[] {
  const texts: string[] = [];
  for (const cell of cells) if (cell !== "" && texts.push(String(cell)) === count) break;
  return texts;
}

export function headingProblem({ sheet, headings }: Layout, cause: string, remedy: string): Problem {
  return { file: sheet.file, line: Math.max(1, headings.line), cause, remedy };
}

export function columnHint(role: Role): string {
  return settingHint(`--column ${role}=HEADING`, `columns.${role}`);
}

/** The column that holds something, if any does. Two with an equal claim are for the user to choose between. */
export function columnFor(table: Table, role: Role): Column | undefined {
  const claims = table.columns.filter((column) => column.role === role);
  const filled = claims.filter((column) => column.rank === CHOSEN || sample(column, 1).length > 0);
  const topRank = Math.max(...filled.map(({ rank }) => rank));
  const [first = claims.at(0), second] = filled.filter(({ rank }) => rank === topRank);
  if (!first || !second) return first;
  const cause = `Both "${first.heading}" and "${second.heading}" could be the ${role} column.`;
  throw new InputError(headingProblem(table, cause, `Choose one with ${columnHint(role)}.`));
}

/** In the output of `pw`, the values of the rows whose `met_source` is the given one. Other tables keep them all. */
export function whereSourceIs(
  table: Table,
  source: string,
  values: Float64Array | undefined,
): Float64Array | undefined {
  const sources = columnFor(table, "metSource")?.cells;
  const kept = sources
    ? values?.map((value, row) => (String(sources[row]).toLowerCase() === source ? value : NaN))
    : values;
  return kept?.some(Number.isFinite) ? kept : undefined;
}
