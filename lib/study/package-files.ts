import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Whether this code runs from dist/, and not from its TypeScript source. */
export const IS_COMPILED = !import.meta.url.endsWith(".ts");

/** A path inside this package, whether the caller runs from lib/ or from dist/. */
export function packagePath(...parts: string[]): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json")) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, ...parts);
}

interface Manifest {
  version: string;
  bin: Record<string, string>;
}

/** A package.json: this package's own, unless another is named. */
export function readManifest(path = packagePath("package.json")): Manifest {
  return JSON.parse(readFileSync(path, "utf8")) as Manifest;
}

export function packageVersion(): string {
  return readManifest().version;
}
