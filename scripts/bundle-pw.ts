// What lib/cli/launch.ts runs for `pw`: the command as one function, and its bytecode.
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build, type Plugin } from "esbuild";
import type { DistFile } from "./write-dist.js";

/** Every run needs these. */
const INLINED = ["commander", "d3-array", "internmap"];
/** These cannot be required, and a script cannot import, so the launcher does it. */
const ES_MODULES = /^(h5wasm|netcdfjs)$/;

const onlyPw: Plugin = {
  name: "only-pw",
  setup(bundler) {
    bundler.onLoad({ filter: /cli.commands.[^/\\]+$/ }, ({ path }) =>
      path.endsWith("pw.ts") ? undefined : { contents: "" },
    );
    // Commander wants this module, which is slow to load, only for subcommands that are programs of their own.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "unused" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
    bundler.onResolve({ filter: ES_MODULES }, ({ path }) => ({ path, namespace: "imported" }));
    bundler.onLoad({ filter: /./, namespace: "imported" }, ({ path }) => ({
      contents: `exports.then = (resolve, reject) => importModule("${path}").then(resolve, reject);`,
    }));
    // Other packages are required when a module that needs them is first used.
    bundler.onResolve({ filter: /^[@\w]/ }, ({ path }) =>
      INLINED.includes(path) ? undefined : { path, external: true },
    );
  },
};

export async function bundlePw(filename: string): Promise<DistFile[]> {
  const { outputFiles } = await build({
    entryPoints: ["./lib/cli/main.ts"],
    bundle: true,
    write: false,
    minifyWhitespace: true,
    lineLimit: 200,
    format: "cjs",
    platform: "node",
    target: "node20",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: "(function (require, moduleUrl, importModule) {" },
    footer: { js: "})" },
    plugins: [onlyPw],
    logLevel: "warning",
  });
  const [{ text, contents }] = outputFiles;
  // V8 would otherwise compile each function only at its first call.
  setFlagsFromString("--no-lazy");
  const script = new Script(text, { filename });
  setFlagsFromString("--lazy");
  return [
    { path: filename, contents },
    { path: `${filename}.v8`, contents: script.createCachedData() },
  ];
}
