// How a table's columns are declared, and the types that follow from a declaration.

interface ArraysByType {
  /** Unix milliseconds; a UTC timestamp in Arrow. */
  time: Float64Array;
  float32: Float32Array;
  float64: Float64Array;
  uint8: Uint8Array;
  uint32: Uint32Array;
  text: string[];
}

export interface ColumnSpec {
  type: keyof ArraysByType;
  description: string;
  unit?: string;
  /** A file may lack the column. */
  isOptional?: boolean;
}

export type TableSpec = Record<string, ColumnSpec>;

type Value<Column extends ColumnSpec> = Column["type"] extends "text" ? string : number;

/** A missing number is NaN, and missing text is empty. */
export type Columns<Spec extends TableSpec> = { [Key in keyof Spec]: ArraysByType[Spec[Key]["type"]] };
export type ColumnsToWrite<Spec extends TableSpec> = { [Key in keyof Spec]: ArrayLike<Value<Spec[Key]>> };
export type Row<Spec extends TableSpec> = { [Key in keyof Spec]: Value<Spec[Key]> };

export const time = (description: string) => ({ type: "time", description }) as const;
export const text = (description: string) => ({ type: "text", description }) as const;
export const measure = (unit: string, description: string) => ({ type: "float32", unit, description }) as const;
export const count = (description: string): ReturnType<typeof measure> => measure("1", description);

/** The name in a file: `ztdSigmaMm` is ztd_sigma_mm, and `timeMs` is time. */
export function columnName(key: string): string {
  return key === "timeMs" ? "time" : key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
}

export function rowsOf<Spec extends TableSpec>(columns: Columns<Spec>): Row<Spec>[] {
  const entries: [string, ArrayLike<unknown>][] = Object.entries(columns);
  return Array.from(entries[0][1], (_, index) => {
    const row: Record<string, unknown> = {};
    for (const [key, values] of entries) row[key] = values[index];
    return row as Row<Spec>;
  });
}

export function columnsOf<Spec extends TableSpec>(spec: Spec, rows: readonly Row<Spec>[]): ColumnsToWrite<Spec> {
  const entries = Object.keys(spec).map((key) => [key, rows.map((row) => row[key])]);
  return Object.fromEntries(entries) as ColumnsToWrite<Spec>;
}

/** A row under the names that files give its columns, with its times as dates. */
export function csvRow<Spec extends TableSpec>(spec: Spec, row: Row<Spec>): Record<string, string | number | Date> {
  const cells = Object.entries(spec).map(([key, { type }]) => [
    columnName(key),
    type === "time" ? new Date(row[key]) : row[key],
  ]);
  return Object.fromEntries(cells) as Record<string, string | number | Date>;
}
