// All that the way from files to PW asks of a disk. In a browser, package.json puts dropped-files.ts in its place.
export { readAhead } from "./read-ahead.js";
export { openFile, peek, readSources } from "./read-files.js";
export { findFiles, hasChanged } from "./walk.js";
export { readWindowed } from "./windowed.js";
