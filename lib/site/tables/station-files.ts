// A station's files lie in records of the study's cache. This module stays light, since it is loaded for each station.
import { Failure } from "../../formats/failure.js";
import { DiskStore, hashOf } from "../../study/cache/disk-store.js";
import type { SiteFiles } from "./site-files.js";

export interface FileRecord {
  files: SiteFiles;
  /** The records that hold the rest of the station's files. */
  others?: string[];
}

export interface StationRecords {
  cacheFolder: string;
  /** Each station's first record, by its folder's name. */
  records: Map<string, string>;
}

/** A station's code is its folder's name, unless a URL or a file system could misread it. */
export function stationFolderName(station: string): string {
  return /^(?!COM\d|LPT\d)[A-Z\d]{4}$/.test(station) ? station : `station-${hashOf(station).slice(0, 12)}`;
}

/** The files of data/<folder>/, by their paths below it. */
export function stationFiles({ cacheFolder, records }: StationRecords, folder: string): Record<string, Uint8Array> {
  const first = records.get(folder);
  if (!first)
    throw new Failure(`data/${folder}/ is no station's folder. There are: ${[...records.keys()].join(", ")}.`);
  const store = new DiskStore(cacheFolder);
  const filesOf = (name: string): [string, string | Uint8Array][] => {
    const record = store.read(name) as FileRecord | undefined;
    if (!record) throw new Failure(`${cacheFolder} has lost the tables of ${folder}. Run the command again.`);
    return [...Object.entries(record.files), ...(record.others ?? []).flatMap(filesOf)];
  };
  return Object.fromEntries(
    filesOf(first).map(([path, content]) => [path, typeof content === "string" ? Buffer.from(content) : content]),
  );
}
