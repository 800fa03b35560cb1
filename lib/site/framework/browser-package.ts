// "gnss-vapor/browser" and "gnss-vapor/workers/…", as pages import them. Unbundled, they came to 100–294 requests.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { build } from "esbuild";
import { packagePath, packageVersion } from "../../study/package-files.js";
import { FOR_BROWSERS } from "./libraries.js";
import { filesBelow } from "./site-folder.js";
import type { SourceRoot } from "./source-root.js";

const WORKER = ".worker.ts";

function put(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Framework finds a package as Node would, and then takes it from its cache if it is there. */
export async function provideBrowserPackage(root: SourceRoot): Promise<void> {
  const workers = filesBelow(packagePath("lib"))
    .filter((path) => path.endsWith(WORKER))
    .map((path) => ({ in: packagePath("lib", path), out: `workers/${basename(path, WORKER)}` }));
  const entryPoints = [{ in: packagePath("lib", "browser.ts"), out: "browser" }, ...workers];
  const version = packageVersion();
  const cached = join(root.cache, "_node", `gnss-vapor@${version}`);
  await build({ ...FOR_BROWSERS, entryPoints, outdir: cached });
  put(join(cached, "index.js"), 'export * from "./browser.js";');
  const installed = join(dirname(root.path), "node_modules", "gnss-vapor");
  put(join(installed, "package.json"), JSON.stringify({ name: "gnss-vapor", version }));
  for (const name of ["index", ...entryPoints.map(({ out }) => out)]) put(join(installed, `${name}.js`), "");
  // Without this, a root inside a clone would count as part of the package itself.
  put(join(dirname(root.path), "package.json"), '{ "type": "module" }');
}
