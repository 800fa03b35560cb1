import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Warn } from "../../formats/problem.js";
import { SETTINGS_FILE } from "../settings/settings.js";
import { problemOf } from "../inventory/problems.js";

/** A folder with one of these files holds a built site or a cache. */
const OUTPUT_MARKERS = [".gnss-vapor-site", "CACHEDIR.TAG"];
/** Hidden files, downloads under way, editors' backups and locks, and the study's own settings. */
const NEVER_INPUT = /^(\.|~\$|node_modules$|__MACOSX$|study\.schema\.json$)|(\.part|\.crdownload|~)$/;

export interface FoundFile {
  path: string;
  /** Which of the given paths it came from. */
  rank: number;
  /** Given by name, not found in a folder. */
  isNamed: boolean;
  bytes: number;
  /** Changes whenever the content may have. */
  signature: string;
  changedMs: number;
}

/** The change time counts because copying tools can restore the modification time. */
function signatureOf({ size, mtimeMs, ctimeMs }: Stats): string {
  return `${size}:${mtimeMs}:${ctimeMs}`;
}

export function hasChanged({ path, signature }: Pick<FoundFile, "path" | "signature">): boolean {
  try {
    return signatureOf(statSync(path)) !== signature;
  } catch {
    return true;
  }
}

/** Every file at or below the paths, once each, in the order given and then by name. Links are followed. */
export function findFiles(paths: string[], warn: Warn, isIgnored?: (path: string) => boolean): FoundFile[] {
  const files = new Map<string, FoundFile>();
  const folders = new Set<string>();

  function visitFolder(folder: string, rank: number): void {
    const names = readdirSync(folder).sort();
    if (OUTPUT_MARKERS.some((marker) => names.includes(marker))) return;
    for (const name of names) {
      const path = join(folder, name);
      if (!NEVER_INPUT.test(name) && name !== SETTINGS_FILE && !isIgnored?.(path)) visit(path, rank, false);
    }
  }

  function visit(path: string, rank: number, isNamed: boolean): void {
    try {
      const stats = statSync(path);
      if (stats.isDirectory()) {
        const folder = realpathSync(path);
        if (folders.has(folder)) return;
        folders.add(folder);
        visitFolder(path, rank);
      } else if (stats.isFile()) {
        const found = {
          path,
          rank,
          isNamed,
          bytes: stats.size,
          signature: signatureOf(stats),
          changedMs: stats.ctimeMs,
        };
        const earlier = files.get(resolve(path));
        files.set(resolve(path), earlier ? { ...earlier, isNamed: earlier.isNamed || isNamed } : found);
      } else if (isNamed) {
        warn({ file: path, cause: "This is a pipe or a device, not a file.", remedy: "Save its content to a file." });
      }
    } catch (error) {
      warn(problemOf(error, path));
    }
  }

  paths.forEach((path, rank) => visit(path, rank, true));
  return [...files.values()];
}
