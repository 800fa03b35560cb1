import { copyFile, mkdir, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import config from "../../../observablehq.config.js";
import { packagePath } from "../../study/package-files.js";

const SOURCE = packagePath("src");
const SHARED_FOLDERS = ["shell", "inputs", "cards", "marks", "series"].map((name) => join("components", name));
const LOCAL_IMPORT = /\bfrom "\.\/([\w./-]+)\.js"/g;

async function modulesImportedBy(pages: string[]): Promise<string[]> {
  const texts = await Promise.all(pages.map((page) => readFile(join(SOURCE, page), "utf8")));
  return [...new Set(texts.flatMap((text) => Array.from(text.matchAll(LOCAL_IMPORT), ([, path]) => `${path}.ts`)))];
}

/**
 * Has every entry import all of the shared folders. They then make one chunk, and not one for each set of pages that
 * uses a module, which came to thirty requests.
 */
async function oneSharedChunk(): Promise<Plugin> {
  const listed = SHARED_FOLDERS.map(async (folder) =>
    (await readdir(join(SOURCE, folder))).map((name) => `import ${JSON.stringify(join(SOURCE, folder, name))};`),
  );
  const imports = (await Promise.all(listed)).flat().sort().join("\n");
  return {
    name: "one-shared-chunk",
    setup(bundler) {
      bundler.onLoad({ filter: /components.(\w+.)?index\.ts$/ }, async ({ path }) => ({
        contents: `${imports}\n${await readFile(path, "utf8")}`,
        loader: "ts",
      }));
    },
  };
}

const installedPackages: Plugin = {
  name: "installed-packages",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^npm:/ }, ({ path, kind, resolveDir }) =>
      bundler.resolve(path.slice(4), { kind, resolveDir }),
    ),
};

/**
 * Lays out a source root for Framework, which writes into its root, imports nothing from outside it and would serve
 * each small package as a request of its own. The pages are copied; all that they import is bundled beside them.
 */
export async function stageSourceRoot(root: string): Promise<void> {
  const pages = (await readdir(SOURCE)).filter((name) => name.endsWith(".md"));
  await mkdir(root, { recursive: true });
  await Promise.all(pages.map((path) => copyFile(join(SOURCE, path), join(root, path))));
  const options: BuildOptions = {
    absWorkingDir: SOURCE,
    outbase: SOURCE,
    outdir: root,
    bundle: true,
    alias: { "gnss-vapor/browser": packagePath("lib", "browser.ts") },
    minify: true,
    external: ["observablehq:*"],
    logLevel: "error",
  };
  await build({ ...options, entryPoints: [config.style], loader: { ".woff2": "dataurl" } });
  await build({
    ...options,
    entryPoints: await modulesImportedBy(pages),
    plugins: [await oneSharedChunk(), installedPackages],
    chunkNames: "chunks/[hash]",
    splitting: true,
    format: "esm",
    target: "es2022",
  });
}
