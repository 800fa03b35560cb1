// Reanalysis files can be gigabytes, so they are read in pieces where they lie.
import { asBuffer } from "../../formats/compression/expansion.js";
import { declaredGzipBytes } from "../../formats/compression/gzip.js";
import { codecOf, isPacked, isZip } from "../../formats/compression/packing.js";
import { listZip } from "../../formats/compression/zip.js";
import { accessToBytes, bytesAt, type RandomAccess } from "../../formats/netcdf/dataset.js";
import { InputError, type Warn } from "../../formats/problem.js";
import { extentOf, type GridExtent } from "../../formats/reanalysis/extent.js";
import type { WeatherGrid } from "../../formats/reanalysis/grid.js";
import { openReanalysis } from "../../formats/reanalysis/open-reanalysis.js";
import { openFile } from "../disk/disk.js";
import { memberNamed, readMembers } from "./head.js";

/** A packed file is held whole, about three times over. */
const LARGEST_PACKED_BYTES = 120_000_000;
const OPENING_BYTES = 512;

function refuseLargeArchive(file: RandomAccess): void {
  const opening = bytesAt(file, 0, OPENING_BYTES);
  const whole = (): Buffer => asBuffer(bytesAt(file, 0, file.size));
  const declaredBytes = (): number => {
    if (isZip(opening)) return listZip(whole(), file.name).reduce((sum, member) => sum + member.declaredBytes, 0);
    return codecOf(opening)?.name === "gzip" ? declaredGzipBytes(whole()) : 0;
  };
  if (file.size <= LARGEST_PACKED_BYTES && declaredBytes() <= LARGEST_PACKED_BYTES) return;
  throw new InputError({
    file: file.name,
    cause: `This is a compressed archive of more than ${LARGEST_PACKED_BYTES / 1e6} MB of gridded weather, which cannot be read in pieces.`,
    remedy: "Unzip it, whatever its name ends in. A plain NetCDF file may be of any size.",
  });
}

async function withFile<Value>(path: string, use: (file: RandomAccess) => Value | Promise<Value>): Promise<Value> {
  const file = openFile(path);
  try {
    return await use(file);
  } finally {
    file.close();
  }
}

/** To be called before a zip is looked into, which reads it whole. Its first member's name tells what it holds. */
export async function refuseLargeZipOfGrids(path: string): Promise<void> {
  await withFile(path, (file) => {
    if (file.size <= LARGEST_PACKED_BYTES) return;
    const opening = asBuffer(bytesAt(file, 0, OPENING_BYTES));
    if (!isZip(opening)) return;
    if (/\.(nc4?|gri?b2?)$/i.test(opening.toString("latin1", 30, 30 + opening.readUInt16LE(26))))
      refuseLargeArchive(file);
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
    if (!isPlain) refuseLargeArchive(file);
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
