// Finds unused files, exports and packages.
export default {
  entry: [
    "lib/{index,browser}.ts",
    "lib/cli/{main,launch}.ts",
    "lib/cli/commands/*.ts",
    "lib/cli/init/starter/*",
    "lib/**/*.{entry,worker}.ts",
    // The browser's stand-in for disk.ts.
    "lib/study/disk/dropped-files.ts",
    "src/*.md",
    "src/components/shell.ts",
    "data-loaders/*.ts",
    "observablehq.config.ts",
    "test/bench/*.ts",
  ],
  project: ["{lib,src,data-loaders,scripts,test}/**/*.{ts,md}"],
  compilers: { md: (page) => page.match(/^import\s[^;]+;/gm)?.join("\n") ?? "" },
  // Pages import these as "npm:…" or get them from Framework; lib/site/framework serves them by name.
  // prettier-ignore
  ignoreDependencies: [
    "npm", "@observablehq/framework", "@observablehq/inputs", "@observablehq/plot", "arquero", "buffer", "d3-dsv", "htl",
    "isoformat", "pathe", "temml", "topojson-client", "@types/topojson-client", "geojson", "topojson-specification",
    "world-atlas",
  ],
  // A type that is part of an exported signature is of use to its readers.
  ignoreExportsUsedInFile: { interface: true, type: true },
};
