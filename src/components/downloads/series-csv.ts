import { type Ingredients, convertToPw, csvHeader, csvRows, type SiteStudy } from "gnss-vapor/browser";

function withLastColumn(lines: string, value: string): string {
  return lines.replace(/"[^"]*"|\n/g, (match) => (match === "\n" ? `,${value}\n` : match));
}

/** What `gnss-vapor pw` prints for the station. Simulated data says so on every row. */
export function seriesCsv(ingredients: Ingredients | undefined, { weather, simulated }: SiteStudy): string {
  const rows = ingredients ? [...csvRows({ ingredients, pw: convertToPw(ingredients, weather) })].join("") : "";
  return simulated ? withLastColumn(csvHeader(), "simulated") + withLastColumn(rows, "true") : csvHeader() + rows;
}
