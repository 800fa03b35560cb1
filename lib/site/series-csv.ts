import type { Ingredients } from "../atmosphere/ingredients.js";
import { convertToPw } from "../atmosphere/precipitable-water.js";
import { csvHeader, csvRows } from "../formats/output/pw-csv.js";
import type { Origin } from "./contract/study.js";

/** CSV with a last column that says on every row that it is simulated. */
export function labelledAsSimulated(csv: string): string {
  const rowsStart = csv.indexOf("\n") + 1;
  return withLastColumn(csv.slice(0, rowsStart), "simulated") + withLastColumn(csv.slice(rowsStart), "true");
}

function withLastColumn(lines: string, value: string): string {
  return lines.replace(/"[^"]*"|\n/g, (match) => (match === "\n" ? `,${value}\n` : match));
}

/** What `gnss-vapor pw` prints for the station. Simulated data says so on every row. */
export function seriesCsv(
  ingredients: Ingredients | undefined,
  { weather, simulated }: Pick<Origin, "weather" | "simulated">,
): string {
  const rows = ingredients ? [...csvRows({ ingredients, pw: convertToPw(ingredients, weather) })].join("") : "";
  return simulated ? labelledAsSimulated(csvHeader() + rows) : csvHeader() + rows;
}
