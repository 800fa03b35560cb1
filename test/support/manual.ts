import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../lib/study/package-files.js";

export const filesUnder = (folder: string, ending: RegExp) =>
  readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" })
    .filter((path) => ending.test(path) && !path.includes(".observablehq"))
    .map((path) => `${folder}/${path}`);

export const textOf = (path: string) => readFileSync(packagePath(path), "utf8");

export const blocksOf = (page: string, language: string) =>
  Array.from(textOf(page).matchAll(new RegExp("```" + language + "\n([^]*?)```", "g")), ([, code]) => code);
