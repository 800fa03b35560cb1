import type { Ingredients } from "../atmosphere/ingredients.js";
import { convertToPw } from "../atmosphere/precipitable-water.js";
import { csvHeader, csvRows } from "../formats/output/pw-csv.js";
import type { Origin } from "./contract/study.js";

function withLastColumn(lines: string, value: string): string {
  return lines.replace(/"[^"]*"|\n/g, (match) => (match === "\n" ? `,${value}\n` : match));
}

/** What `gnss-vapor pw` prints for the station. Simulated data says so on every row. */
export function seriesCsv(
  ingredients: Ingredients | undefined,
  { weather, simulated }: Pick<Origin, "weather" | "simulated">,
): string {
  const rows = ingredients ? [...csvRows({ ingredients, pw: convertToPw(ingredients, weather) })].join("") : "";
  return simulated ? withLastColumn(csvHeader(), "simulated") + withLastColumn(rows, "true") : csvHeader() + rows;
}
