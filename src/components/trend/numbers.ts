import type { Interval } from "gnss-vapor/browser";
import { formatNumber, formatSigned } from "../shell/format.js";
import { words } from "../text/trend.js";

const LEAST_P_SHOWN = 0.001;

/** The decimals that show an error, or any other size, to two significant digits. */
export function decimalsFor(size: number): number {
  return Math.min(Math.max(1 - Math.floor(Math.log10(Math.abs(size))), 0), 4);
}

export function formatWithError({ value, standardError }: { value: number; standardError: number }): string {
  const decimals = decimalsFor(standardError);
  return `${formatSigned(value, decimals)} ± ${formatNumber(standardError, decimals)}`;
}

export function formatInterval([lower, upper]: Interval, decimals: number, format = formatSigned): string {
  return words().range(format(lower, decimals), format(upper, decimals));
}

export function formatP(p: number | undefined): string {
  return p !== undefined && p < LEAST_P_SHOWN ? `< ${formatNumber(LEAST_P_SHOWN, 3)}` : formatNumber(p, 3);
}

/** Such as "p = 0.021" or "p < 0.001". */
export function statedP(p: number): string {
  return `p ${p < LEAST_P_SHOWN ? "" : "= "}${formatP(p)}`.replaceAll(" ", "\u00a0");
}
