// A folder of lib/ imports only from those before it, and no files import each other in a circle, types included.
// prettier-ignore
const LAYERS = [
  "time", "geodesy", "atmosphere", "stats", "formats", "quality", "estimate", "positions", "stations", "study", "site",
  "download", "compat", "thesis", "simulate", "solve-page", "cli",
].map((layer) => `^lib/${layer}/`);

const upwardImports = LAYERS.map((layer, index) => ({
  name: "upward-import",
  severity: "error",
  from: { path: layer },
  to: { path: [...LAYERS.slice(index + 1), "^src/", "^data-loaders/"] },
}));

export default {
  forbidden: [{ name: "circle", severity: "error", from: {}, to: { circular: true } }, ...upwardImports],
  options: { doNotFollow: "node_modules", tsPreCompilationDeps: true, tsConfig: { fileName: "tsconfig.json" } },
};
