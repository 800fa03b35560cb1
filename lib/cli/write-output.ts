import { type BigIntStats, createWriteStream, fstatSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { Failure, UsageError } from "../formats/failure.js";

type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Compares the files themselves, so that no link or other spelling of a path gets past. */
export function refuseOverwriting(inputs: string[], out?: string): void {
  const target =
    out === undefined ? fstatSync(1, { bigint: true }) : statSync(out, { bigint: true, throwIfNoEntry: false });
  if (target?.isDirectory()) throw new UsageError(`${out} is a folder. Name the file to write.`);
  const isTarget = ({ dev, ino }: BigIntStats): boolean => dev === target?.dev && ino === target.ino;
  const input = target?.isFile() && inputs.find((path) => isTarget(statSync(path, { bigint: true })));
  if (input) throw new UsageError(`The output would overwrite the input ${input}. Write to another file.`);
}

/** A file appears whole or not at all. */
async function writeFile(chunks: Chunks, out: string): Promise<void> {
  const writeTo = (path: string): Promise<void> =>
    /\.gz$/i.test(out)
      ? pipeline(chunks, createGzip(), createWriteStream(path))
      : pipeline(chunks, createWriteStream(path));
  const existing = statSync(out, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) return writeTo(out);
  const target = existing ? realpathSync(out) : out;
  const draft = `${target}.${process.pid}.part`;
  try {
    await writeTo(draft);
    renameSync(draft, target);
  } catch (error) {
    rmSync(draft, { force: true });
    const { code } = error as NodeJS.ErrnoException;
    throw code ? new Failure(`${out} cannot be written (${code}). Check that its folder exists and has room.`) : error;
  }
}

/** Writes to `out`, gzipped if it ends in .gz, or else to stdout. */
export function writeOutput(chunks: Chunks, out?: string): Promise<void> {
  return out === undefined ? pipeline(chunks, process.stdout, { end: false }) : writeFile(chunks, out);
}
