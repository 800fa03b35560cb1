import type { Estimate, Interval } from "../../stats/distributions.js";

export const figure = (value: number): string => String(Number(value.toPrecision(Math.abs(value) < 1000 ? 4 : 6)));
export const pValue = (p: number): string => (p < 0.0001 ? "p < 0.0001" : `p = ${p.toPrecision(2)}`);
export const range = ([lower, upper]: Interval): string => `${figure(lower)} to ${figure(upper)}`;
export const withError = ({ value, standardError }: Estimate): string => `${figure(value)} ± ${figure(standardError)}`;
export const level = (alpha: number): string => `${figure(100 * (1 - alpha))} %`;

export function alignedTable(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row: string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join("   ");
  return rows.map((row) => line(row).trimEnd()).join("\n");
}
