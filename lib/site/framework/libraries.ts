// Framework takes an "npm:" library from its cache before it asks the network, so the installed ones are put there.
import { appendFileSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import writeFileAtomic from "write-file-atomic";
import { userCachePath } from "../../study/cache/cache-folder.js";
import { hashOf } from "../../study/cache/disk-store.js";
import { packagePath, packageVersion, readManifest } from "../../study/package-files.js";
import { browserBundle } from "./bundles.js";

const MODULES = [
  "@observablehq/plot",
  "apache-arrow",
  "arquero",
  "comlink",
  "d3",
  "d3-dsv",
  "htl",
  "isoformat",
  "topojson-client",
];
const MAPS = ["countries-110m.json", "countries-50m.json"];
/** Framework's `tex` asks for KaTeX. Temml answers the same calls with MathML, which needs none of its sixty fonts. */
const KATEX = "katex@0.16.11";
const KATEX_FACES = `AMS-Regular Caligraphic-Bold Caligraphic-Regular Fraktur-Bold Fraktur-Regular Main-Bold
  Main-BoldItalic Main-Italic Main-Regular Math-BoldItalic Math-Italic SansSerif-Bold SansSerif-Italic SansSerif-Regular
  Script-Regular Size1-Regular Size2-Regular Size3-Regular Size4-Regular Typewriter-Regular`.split(/\s+/);
/** Framework copies the fonts all the same. Empty files answer, and a build leaves them out of the site. */
export const UNUSED_FONTS = `${KATEX}/dist/fonts`;

/** Framework's client asks for the version of each of these. An empty folder answers; using one needs the network. */
const OPTIONAL = [
  "@observablehq/sample-datasets@1.0.1",
  "echarts@5.5.1",
  "leaflet@1.9.4",
  "lodash@4.17.21",
  "mapbox-gl@3.8.0",
  "parquet-wasm@0.6.1",
  "react@18.3.1",
  "react-dom@18.3.1",
];

function versioned(name: string): string {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  return `${name}@${readManifest(folders.map((folder) => join(folder, name, "package.json")).find(existsSync)).version}`;
}

/** Plot would otherwise bring a second copy of d3. */
function sharingD3(path: string): Plugin {
  const d3 = posix.relative(posix.dirname(`/${path}`), `/${versioned("d3")}/_esm.js`);
  return {
    name: "shared-d3",
    setup: (bundler) => bundler.onResolve({ filter: /^d3$/ }, () => ({ path: d3, external: true })),
  };
}

const source = (contents: string, loader: "js" | "css" = "js"): BuildOptions => ({
  stdin: { contents, loader, resolveDir: packagePath() },
});

/** How each file is made, by its path in the cache. */
function recipes(): [string, BuildOptions][] {
  const modules = MODULES.map((name): [string, BuildOptions] => {
    const path = `${versioned(name)}/_esm.js`;
    return [path, { ...source(`export * from "${name}";`), plugins: name === "d3" ? [] : [sharingD3(path)] }];
  });
  const maps = MAPS.map((name): [string, BuildOptions] => [
    `${versioned("world-atlas")}/${name}`,
    { entryPoints: [`world-atlas/${name}`], loader: { ".json": "copy" }, outdir: "." },
  ]);
  return [
    ...modules,
    ...maps,
    [`${versioned("temml")}/_esm.js`, source('export { default } from "temml";')],
    [`${KATEX}/_esm.js`, source('export { default } from "temml";')],
    [
      `${KATEX}/dist/katex.min.css`,
      { ...source('@import "temml/dist/Temml-Local.css";', "css"), loader: { ".woff2": "dataurl" } },
    ],
  ];
}

/** The bundles are the same for every study, so they are kept in the user's cache, with whatever Framework downloads. */
function linkToUserCache(folder: string, key: string): void {
  const kept = userCachePath(join("libraries", key));
  try {
    mkdirSync(kept, { recursive: true });
    symlinkSync(kept, folder, "junction");
  } catch {
    // A user without a writable home gets the same site, more slowly.
  }
}

export async function provideLibraries(cache: string, isBuild: boolean): Promise<void> {
  const [folder, files] = [join(cache, "_npm"), recipes()];
  mkdirSync(cache, { recursive: true });
  linkToUserCache(folder, hashOf(JSON.stringify([packageVersion(), isBuild, files.map(([path]) => path)])));
  for (const name of OPTIONAL) mkdirSync(join(folder, name), { recursive: true });
  mkdirSync(join(folder, UNUSED_FONTS), { recursive: true });
  for (const face of KATEX_FACES)
    for (const type of ["ttf", "woff", "woff2"])
      appendFileSync(join(folder, UNUSED_FONTS, `KaTeX_${face}.${type}`), "");
  for (const [path, recipe] of files.filter(([path]) => !existsSync(join(folder, path)))) {
    const text = await browserBundle(recipe, isBuild && path.endsWith(".js"));
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileAtomic.sync(join(folder, path), text, { fsync: false });
  }
}
