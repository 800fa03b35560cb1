// Bundles the command, the library and the workers into dist/, so that plain Node runs them and starts fast.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { bundlePw } from "./bundle-pw.js";
import { writeDist } from "./write-dist.js";

/** lib/**\/name.entry.ts becomes dist/name.js: code that starts in a thread or process of its own. */
function separateEntries(folder: string): [string, string][] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".entry.ts"))
    .map((path) => [basename(path, ".entry.ts"), join(folder, path)]);
}

/** The distributions are some 450 small files, which take a quarter of a second to load one by one. */
const inlineStdlib: Plugin = {
  name: "inline-stdlib",
  setup(bundler) {
    bundler.onResolve({ filter: /^@stdlib\// }, ({ path, importer }) => ({
      path: createRequire(importer).resolve(path),
    }));
    // d3-array is 60 files, of which every command needs a function or two.
    bundler.onResolve({ filter: /^(d3-array|internmap)$/ }, ({ path, importer }) => ({
      path: createRequire(importer).resolve(path),
    }));
    // The distributions' one other need is a logger, which an ES module could not `require`.
    bundler.onResolve({ filter: /^debug$/ }, ({ path }) => ({ path, namespace: "silent" }));
    bundler.onLoad({ filter: /./, namespace: "silent" }, () => ({ contents: "module.exports = () => () => {};" }));
  },
};

const loaders = readdirSync("data-loaders").filter((name) => /\.\w+\.ts$/.test(name));
/** The command runs a compiled loader only while its source is still this. */
const loaderSources = {
  path: "dist/loaders.json",
  contents: Buffer.from(
    JSON.stringify(Object.fromEntries(loaders.map((name) => [name, readFileSync(join("data-loaders", name), "utf8")]))),
  ),
};

const FOR_NODE: BuildOptions = { platform: "node", target: "node20", write: false, logLevel: "warning" };
const modules = await build({
  ...FOR_NODE,
  entryPoints: {
    main: "lib/cli/main.ts",
    index: "lib/index.ts",
    browser: "lib/browser.ts",
    "observablehq.config": "observablehq.config.ts",
    ...Object.fromEntries(loaders.map((name) => [`loaders/${basename(name, ".ts")}`, join("data-loaders", name)])),
    ...Object.fromEntries(separateEntries("lib")),
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  packages: "external",
  plugins: [inlineStdlib],
});
const launcher = await build({
  ...FOR_NODE,
  entryPoints: ["lib/cli/launch.ts"],
  outfile: "dist/cli.cjs",
  format: "cjs",
});
writeDist([
  loaderSources,
  ...(modules.outputFiles ?? []),
  ...(await bundlePw("dist/pw.bundle")),
  ...(launcher.outputFiles ?? []),
]);
