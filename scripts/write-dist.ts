import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import writeFileAtomic from "write-file-atomic";

export interface DistFile {
  path: string;
  contents: Uint8Array;
}

/** Changes only what differs, so that a preview or a test that is running from dist/ never finds a file missing. */
export function writeDist(files: DistFile[]): void {
  for (const { path, contents } of files) {
    if (existsSync(path) && readFileSync(path).equals(contents)) continue;
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic.sync(path, Buffer.from(contents), { fsync: false, mode: path.endsWith(".cjs") ? 0o755 : 0o644 });
  }
  const current = new Set(files.map(({ path }) => resolve(path)));
  for (const folder of ["dist/chunks", "dist/loaders"]) {
    const paths = readdirSync(folder).map((name) => resolve(folder, name));
    for (const path of paths) if (!current.has(path)) rmSync(path, { force: true });
  }
}
