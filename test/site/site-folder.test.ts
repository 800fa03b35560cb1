import { existsSync, readFileSync, statSync, utimesSync, writeFileSync, appendFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { claimSiteFolder, publishSite, SITE_MARKER } from "../../lib/site/framework/site-folder.js";
import { put } from "../support/simulated-study.js";
import { scratchFolder } from "../support/sources.js";
import { filesIn } from "../support/site-files.js";

function folderWith(files: Record<string, string> = {}) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) put(folder, name, text);
  return folder;
}

function publish(out: string, files: Record<string, string>) {
  claimSiteFolder(out);
  publishSite(folderWith(files), out);
}

describe("a site's folder", () => {
  test("is refused when it holds other files, which stay", () => {
    const out = folderWith({ "thesis.tex": "five years" });
    expect(() => claimSiteFolder(out)).toThrow(/not a gnss-vapor site.*thesis\.tex.*new or empty folder/);
    expect(filesIn(out)).toEqual(["thesis.tex"]);
  });

  test("is refused when it is a file", () => {
    expect(() => claimSiteFolder(join(folderWith({ site: "" }), "site"))).toThrow(/This is a file/);
  });

  test("may be an empty git checkout", () => {
    const out = folderWith({ ".git/HEAD": "ref" });
    publish(out, { "index.html": "1" });
    expect(filesIn(out)).toEqual([".git/HEAD", SITE_MARKER, "index.html"]);
  });

  test("loses the files of the last build and keeps the user's", () => {
    const out = folderWith();
    publish(out, { "index.html": "1", "data/OLD1/series.arrow": "old", "data/study.json": "1" });
    writeFileSync(join(out, "CNAME"), "example.org");
    writeFileSync(join(out, "data/notes.txt"), "mine");
    publish(out, { "index.html": "2", "data/study.json": "2" });
    expect(filesIn(out)).toEqual([SITE_MARKER, "CNAME", "data/notes.txt", "data/study.json", "index.html"]);
    expect(existsSync(join(out, "data/OLD1"))).toBe(false);
    expect(readFileSync(join(out, "index.html"), "utf8")).toBe("2");
  });

  test("leaves an unchanged file its date", () => {
    const out = folderWith();
    publish(out, { "index.html": "same" });
    utimesSync(join(out, "index.html"), 1000, 1000);
    publish(out, { "index.html": "same" });
    expect(statSync(join(out, "index.html")).mtimeMs).toBe(1_000_000);
  });

  test("removes nothing outside itself, whatever its marker lists", () => {
    const parent = folderWith({ "neighbour.txt": "mine" });
    const out = join(parent, "site");
    publish(out, { "index.html": "1" });
    appendFileSync(join(out, SITE_MARKER), "../neighbour.txt\n");
    publish(out, { "index.html": "2" });
    expect(readFileSync(join(parent, "neighbour.txt"), "utf8")).toBe("mine");
  });
});
