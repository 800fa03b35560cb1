import { readSources } from "../../lib/study/disk/read-files.js";
import { referencePath } from "./reference-data.js";

/** A reference file of dates and values, under one line of headings. */
export function referenceRows(path: string) {
  const lines = Buffer.from(readSources(referencePath(path))[0].bytes)
    .toString()
    .trim()
    .split("\n")
    .slice(1);
  return lines
    .map((line) => line.split(/[,\t]/))
    .map(([time, value]) => ({ timeMs: Date.parse(time), value: Number(value) }));
}
