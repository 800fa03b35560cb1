#!/usr/bin/env node
// `pw` on one day is over in a few tenths of a second, of which loading and compiling some eighty modules would be a
// third. So it has a bundle of its own, with V8's bytecode beside it, and starts without the ES module loader.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

if (process.argv[2] === "pw") {
  const filename = join(__dirname, "pw.bundle");
  // V8 ignores bytecode that another version of it made.
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: readFileSync(`${filename}.v8`) });
  script.runInThisContext()(require, pathToFileURL(filename).href, (name: string) => import(name));
} else {
  void import("./main.js");
}
