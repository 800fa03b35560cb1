// What each of a reader's files was taken for.
import type { Inventory, SeriesKind } from "../study/inventory/inventory.js";
import type { InputKind } from "../study/inventory/kinds.js";
import { MS_PER_DAY, unixMsFromMjd } from "../time/calendar.js";

export interface FileUse {
  /** The file as it was dropped. */
  path: string;
  /** The same, or a member of it: day.zip/igs15382.sp3. */
  name: string;
  /** Absent for a file that is not used. */
  kind?: InputKind | SeriesKind;
  station?: string;
  /** Whole days; infinite for a file that holds at any time. */
  fromMs: number;
  toMs: number;
}

const daysOf = (fromMjd: number, toMjd: number): Pick<FileUse, "fromMs" | "toMs"> => ({
  fromMs: unixMsFromMjd(fromMjd),
  toMs: unixMsFromMjd(toMjd) + MS_PER_DAY,
});

export function fileUses(paths: string[], { files, series }: Inventory): FileUse[] {
  const uses: FileUse[] = [
    ...files.map(({ path, name, kind, station, fromMjd, toMjd }) => ({
      path,
      name,
      kind,
      station,
      ...daysOf(fromMjd, toMjd),
    })),
    ...series.map(({ path, kind, station, site, mjds }) => ({
      ...{ path, name: path, kind, station: station ?? site },
      ...daysOf(mjds[0] ?? -Infinity, mjds.at(-1) ?? Infinity),
    })),
  ];
  return paths.flatMap((path) => {
    const own = uses.filter((use) => use.path === path);
    return own.length > 0 ? own : { path, name: path, ...daysOf(-Infinity, Infinity) };
  });
}
