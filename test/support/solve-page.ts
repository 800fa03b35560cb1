import { readdirSync } from "node:fs";
import { antexPaths, realCase } from "./real-cases.js";
import { referencePath } from "./reference-data.js";

export const CSV_LINK = "a:text-is('pw.csv')";

/** POLI's day with its products, as both the Solve page and `pw` take them. */
export function poliPaths() {
  const day = realCase("saopaulo-2023-007");
  const names = readdirSync(referencePath("days", day.folder)).filter((name) => !name.startsWith("sp"));
  return [...names.map((name) => referencePath("days", day.folder, name)), ...antexPaths(day)];
}
