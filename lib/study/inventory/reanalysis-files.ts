// Reanalysis files can be gigabytes, so they are read in pieces where they lie.
import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename } from "node:path";
import { declaredGzipBytes } from "../../formats/compression/gzip.js";
import { codecOf, isPacked, isZip } from "../../formats/compression/packing.js";
import { listZip } from "../../formats/compression/zip.js";
import { accessToBytes, bytesAt, type RandomAccess } from "../../formats/netcdf/dataset.js";
import { InputError, type Warn } from "../../formats/problem.js";
import { extentOf, type GridExtent } from "../../formats/reanalysis/extent.js";
import type { WeatherGrid } from "../../formats/reanalysis/grid.js";
import { openReanalysis } from "../../formats/reanalysis/open-reanalysis.js";
import { memberNamed, readMembers } from "./head.js";

/** A packed file is held whole, about three times over. */
const LARGEST_PACKED_BYTES = 120_000_000;
const OPENING_BYTES = 512;

function refuseLargeArchive(path: string, file: RandomAccess): void {
  const opening = bytesAt(file, 0, OPENING_BYTES);
  const declaredBytes = (): number => {
    if (isZip(opening))
      return listZip(readFileSync(path), file.name).reduce((sum, member) => sum + member.declaredBytes, 0);
    return codecOf(opening)?.name === "gzip" ? declaredGzipBytes(readFileSync(path)) : 0;
  };
  if (file.size <= LARGEST_PACKED_BYTES && declaredBytes() <= LARGEST_PACKED_BYTES) return;
  throw new InputError({
    file: file.name,
    cause: `This is a compressed archive of more than ${LARGEST_PACKED_BYTES / 1e6} MB of gridded weather, which cannot be read in pieces.`,
    remedy: "Unzip it, whatever its name ends in. A plain NetCDF file may be of any size.",
  });
}

async function withFile<Value>(path: string, use: (file: RandomAccess) => Value | Promise<Value>): Promise<Value> {
  const descriptor = openSync(path, "r");
  try {
    const readAt: RandomAccess["readAt"] = (position, target) =>
      readSync(descriptor, target, 0, target.length, position);
    return await use({ name: basename(path), size: fstatSync(descriptor).size, readAt });
  } finally {
    closeSync(descriptor);
  }
}

/** To be called before a zip is looked into, which reads it whole. Its first member's name tells what it holds. */
export async function refuseLargeZipOfGrids(path: string): Promise<void> {
  if (statSync(path).size > LARGEST_PACKED_BYTES)
    await withFile(path, (file) => {
      const opening = Buffer.from(bytesAt(file, 0, OPENING_BYTES));
      if (!isZip(opening)) return;
      if (/\.(nc4?|gri?b2?)$/i.test(opening.toString("latin1", 30, 30 + opening.readUInt16LE(26))))
        refuseLargeArchive(path, file);
    });
}

/** `name` is the file's own, or that of a member of it. */
export function withGrid<Value>(
  path: string,
  name: string,
  warn: Warn,
  use: (grid: WeatherGrid) => Value | Promise<Value>,
): Promise<Value> {
  return withFile(path, async (file) => {
    const isPlain = !isPacked(bytesAt(file, 0, OPENING_BYTES));
    if (!isPlain) refuseLargeArchive(path, file);
    const grid = await openReanalysis(isPlain ? file : accessToBytes(memberNamed(readMembers(path, warn), name)), warn);
    try {
      return await use(grid);
    } finally {
      grid.close();
    }
  });
}

export function describeReanalysis(
  path: string,
  name: string,
  warn: Warn,
): Promise<{ extent: GridExtent; timeMs: Float64Array }> {
  return withGrid(path, name, warn, (grid) => ({ extent: extentOf(grid), timeMs: grid.timeMs.values.toSorted() }));
}
