// What can be had from a file's name and folder when its content names no station.
import { group } from "d3-array";
import { plainName } from "../formats/stations/names.js";

/** A count, a date or an hour, as in quito_2 or quito-2011-01; or a year or day that touches a word. */
const NUMBERING = /^\d+$|(?<=^.{4,})(?:19|20)\d\d(?:\d\d){0,2}$|(?<=^.{4})\d{3,4}$/;

const stemOf = (path: string): string =>
  path
    .replace(/^.*[\\/]/, "")
    .replace(/(?<=.)\..*/, "")
    .normalize()
    .toUpperCase();

/** In capitals, without numbering: ZTD and QUITO for ztd_quito_2011.csv. */
export function wordsOfFile(path: string): string[] {
  const words = stemOf(path).match(/[\p{L}\d]+/gu) ?? [];
  // The first word stays even as a number: 0759.csv is of station 0759.
  const plain = words.map((word, at) => (at === 0 && /^\d{1,4}$/.test(word) ? word : word.replace(NUMBERING, "")));
  return plain.some(Boolean) ? plain.filter(Boolean) : words;
}

/** With its closing slash. Folders for years or days do not count: quito/ for quito/2011/ztd.csv. */
export function folderOfFile(path: string): string {
  return path.replaceAll("\\", "/").replace(/(?<=^|\/)(?:[\d_-]+\/)*[^/]*$/, "");
}

export const wordsOfFolder = (path: string): string[] => wordsOfFile(folderOfFile(path).slice(0, -1));

/** Files of one label are parts of one series, unless their content says otherwise. */
export type Labels = Map<string, string>;

/** By path. A name that several folders have takes its folder's too: QUITO_ZTD for quito/ztd.csv. */
export function labelFiles(paths: string[]): Labels {
  const labels: Labels = new Map();
  for (const [name, alike] of group(paths, (path) => wordsOfFile(path).join("_") || "SITE")) {
    const isShared = new Set(alike.map(folderOfFile)).size > 1;
    for (const path of alike) labels.set(path, [...(isShared ? wordsOfFolder(path) : []), name].join("_"));
  }
  return labels;
}

/** Whether a label has all the words of a name, in their order. */
export function labelHas(label: string, name: string): boolean {
  return `_${plainName(label)}_`.includes(`_${plainName(name)}_`);
}

/** The id of a station that nothing else names. It joins nothing. */
export function codeOfFile(path: string): string {
  return (
    stemOf(path)
      .replace(/[^\p{L}\d]/gu, "")
      .slice(0, 4) || "SITE"
  );
}
