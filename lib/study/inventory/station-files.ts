import type { Problem } from "../../formats/problem.js";
import type { SinexFile, StationFile } from "../../formats/stations/stations.js";
import { oncePerInventory, type Study } from "../study.js";
import type { Contents } from "./kinds.js";
import { inputsOfKind } from "./inventory.js";
import { readInput, readInputsOfKind } from "./read-input.js";

type Inputs = Pick<Study, "inventory" | "store" | "reporter">;

export interface StationFiles {
  stationInfo: StationFile[];
  sinex: SinexFile[];
}

/** A SINEX file is mostly covariances, and slow to expand, so the little that is read of it is stored. */
function remembered<Kind extends "sinex" | "station-info">(
  { inventory, store, reporter }: Inputs,
  kind: Kind,
): Contents[Kind][] {
  return inputsOfKind(inventory, kind).flatMap((file) => {
    const name = `stations/${store.digest([file.id, file.name, store.release])}`;
    let record = store.read(name) as { content?: Contents[Kind]; problems: Problem[] } | undefined;
    if (!record) {
      const problems: Problem[] = [];
      record = { content: readInput(file, (problem) => problems.push(problem)), problems };
      if (record.content) store.write(name, [record]);
    }
    for (const problem of record.problems) reporter.warn(problem);
    return record.content ? [record.content] : [];
  });
}

export const allStationFiles = oncePerInventory((study: Inputs): StationFiles => ({
  stationInfo: remembered(study, "station-info"),
  sinex: remembered(study, "sinex"),
}));

export const loadingFilesOf = oncePerInventory(({ inventory, reporter }: Inputs) =>
  readInputsOfKind(inventory, "loading", reporter.warn),
);

const byStation = oncePerInventory(() => new Map<string, StationFiles>());

/** The station files, cut down to one station. */
export function stationFilesOf(study: Inputs, station: string): StationFiles {
  const own = <Entry extends { station: string }>(entries: Entry[]): Entry[] =>
    entries.filter((entry) => entry.station === station);
  const cut = <File extends StationFile>(file: File): File => ({
    ...file,
    sites: own(file.sites),
    equipment: own(file.equipment),
  });
  const { stationInfo, sinex } = allStationFiles(study);
  const files = byStation(study).get(station) ?? {
    stationInfo: stationInfo.map(cut),
    sinex: sinex.map((file) => ({ ...cut(file), solutions: own(file.solutions), windows: own(file.windows) })),
  };
  byStation(study).set(station, files);
  return files;
}
