// Framework writes its cache inside its source root, and reuses a loader's output whatever the data. So each run has
// a new root, made of links: the package's pages and loaders, with the study's notebook/ laid over them.
import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { findFiles } from "../../study/disk/walk.js";
import { IS_COMPILED, packagePath } from "../../study/package-files.js";
import { SILENT } from "../../study/reporter.js";
import { NOTEBOOK_FOLDER } from "../../study/settings/settings.js";
import { frameworkPath } from "./run-framework.js";

const LOADERS = packagePath("data-loaders");
const WITH_TYPESCRIPT = [process.execPath, "--import", pathToFileURL(packagePath("dist", "loader-setup.js")).href];
/** What runs a loader, by its extension. */
export const INTERPRETERS: Record<string, string[]> = {
  ".ts": WITH_TYPESCRIPT,
  ".js": WITH_TYPESCRIPT,
  ".mjs": [process.execPath],
};

/** Each file's path in the root, and where it really lies. */
type Layer = [path: string, source: string][];

function layerOf(folder: string, prefix = ""): Layer {
  return findFiles([folder], SILENT.warn).map(({ path }) => [join(prefix, relative(folder, path)), resolve(path)]);
}

/** The command runs a loader as `npm run bundle` compiled it, which starts four times as fast, unless it was edited. */
function loaderLayer(): Layer {
  const sources = layerOf(LOADERS, "data");
  if (!IS_COMPILED) return sources;
  const compiledFrom = JSON.parse(readFileSync(packagePath("dist", "loaders.json"), "utf8")) as Record<string, string>;
  return sources.map(([path, source]) =>
    compiledFrom[basename(source)] === readFileSync(source, "utf8")
      ? [path.replace(/\.ts$/, ".mjs"), packagePath("dist", "loaders", `${basename(source, ".ts")}.js`)]
      : [path, source],
  );
}

/** Framework offers its styles only whole, with a page layout that is not ours. These are its grids, notes and values. */
function styleLayer(): Layer {
  const names = ["grid.css", "note.css", "inspector.css"];
  return names.map((name) => [join("styles", "framework", name), frameworkPath("dist", "style", name)]);
}

function place(source: string, target: string): void {
  mkdirSync(dirname(target), { recursive: true });
  // A linked stylesheet would import its own neighbours, and not those that the study lays over them.
  if (source.endsWith(".css")) return copyFileSync(source, target);
  try {
    symlinkSync(source, target);
  } catch {
    // Windows and some drives allow no links. A loader must still run where it lies, to find what it imports.
    if (/\.\w+\.(ts|m?js)$/.test(target)) writeFileSync(target, `import ${JSON.stringify(pathToFileURL(source))};`);
    else copyFileSync(source, target);
  }
}

export class SourceRoot {
  private placed = new Map<string, string>();
  readonly notebook: string;
  readonly cache: string;

  constructor(
    readonly path: string,
    readonly pages: string,
    studyFolder: string,
  ) {
    this.notebook = resolve(studyFolder, NOTEBOOK_FOLDER);
    this.cache = join(path, ".observablehq", "cache");
    this.update();
  }

  /** The folders that the root is made from. */
  sources(): string[] {
    return [this.pages, LOADERS, this.notebook];
  }

  files(): string[] {
    return [...this.placed.keys()];
  }

  /** The files that data-loaders/ makes, but for those with a parameter in their name. */
  loaderOutputs(): string[] {
    const names = layerOf(LOADERS).map(([path]) => /^([^[\]]+\.\w+)\.\w+$/.exec(path)?.[1]);
    return names.filter((name) => name !== undefined);
  }

  /** Links that are right stay, since Framework watches them. */
  update(): void {
    const wanted = new Map([...styleLayer(), ...layerOf(this.pages), ...loaderLayer(), ...layerOf(this.notebook)]);
    for (const [path, source] of this.placed)
      if (wanted.get(path) !== source) rmSync(join(this.path, path), { force: true });
    for (const [path, source] of wanted) {
      const target = join(this.path, path);
      if (!existsSync(target) || !lstatSync(target).isSymbolicLink()) place(source, target);
    }
    this.placed = wanted;
  }
}
