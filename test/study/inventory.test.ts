import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { matchesPattern } from "../../lib/study/inventory/patterns.js";
import { loadStation } from "../../lib/study/results/load-station.js";
import { MJD } from "../support/simulated-day.js";
import {
  dayFiles,
  delayTable,
  fileOf,
  hoursOf,
  opened,
  processed,
  put,
  studyOfDays,
} from "../support/simulated-study.js";
import { scratchFolder } from "../support/sources.js";

const RINEX = fileOf(0, "AAAA");

function withProducts(days = [0]) {
  const folder = scratchFolder();
  for (const { name, text } of days.flatMap((day) => dayFiles(day).slice(2))) put(folder, name, text);
  return folder;
}

async function delaysIn(folder: string) {
  return (await loadStation((await processed(folder)).study, "AAAA")).ingredients!.ztdMm;
}

describe("the inventory", () => {
  it("tells kinds by content, through compression, under any name", async () => {
    const folder = scratchFolder();
    const [rinex, , orbits, clocks, antex] = dayFiles(0).map(({ text }) => strToU8(text));
    put(folder, "Año 2011/DATOS 1.TXT", gzipSync(rinex));
    put(folder, "b.csv", zipSync({ "x/orbit": orbits, "clock.gz": gzipSync(clocks) }));
    put(folder, "c.Z", antex);
    const { files } = (await opened(folder)).study.inventory;
    expect(files.map(({ kind, name, fromMjd, toMjd, station }) => [kind, name, fromMjd, toMjd, station])).toEqual([
      ["observations", "DATOS 1.TXT", MJD, MJD, "AAAA"],
      ["orbits", "b.csv/x/orbit", MJD, MJD, undefined],
      ["clocks", "b.csv/clock.gz", MJD, MJD, undefined],
      ["antennas", "c.Z", -Infinity, Infinity, undefined],
    ]);
    expect(await delaysIn(folder)).toEqual(await delaysIn(studyOfDays([0])));
  });

  it("makes one day of hourly files and duplicate copies", async () => {
    const folder = withProducts();
    for (let hour = 0; hour < 24; hour++) {
      const { header, body } = hoursOf(RINEX.text, hour, hour + 1);
      put(folder, `hour${hour}.rnx`, header + body);
      if (hour % 5 === 0) put(folder, `copies/hour${hour}.rnx.gz`, gzipSync(header + body));
    }
    expect(await delaysIn(folder)).toEqual(await delaysIn(studyOfDays([0])));
  });

  it("finds the second day of a file whose header does not announce it, and remembers it", async () => {
    const folder = withProducts([0, 1]);
    put(
      folder,
      "long.rnx",
      RINEX.text.replace(/^.*TIME OF LAST OBS.*\n/m, "") + hoursOf(fileOf(1, "AAAA").text, 0, 24).body,
    );
    const first = await processed(folder);
    expect([first.redone, first.summary.solved]).toEqual([["AAAA 15"], 2]);
    expect((await processed(folder)).summary).toMatchObject({ solved: 0, cached: 2 });
    rmSync(join(folder, ".gnss-vapor/learnt"), { recursive: true });
    expect((await processed(folder)).summary).toMatchObject({ solved: 0, cached: 2 });
  });

  it("passes over unrelated files with one line, and warns of a bad one without stopping", async () => {
    const folder = studyOfDays([0]);
    for (const name of ["notes.txt", "a.py", "photo.jpg", "empty"])
      put(folder, name, name === "empty" ? "" : "Nothing to see\n");
    put(folder, "sub/login.11d.Z", "<html><body>Please log in</body></html>");
    put(folder, "cut.rnx", RINEX.text.slice(0, 300));
    symlinkSync("nowhere", join(folder, "dangling"));
    symlinkSync(".", join(folder, "loop"));
    const { told, warnings, summary } = await processed(folder);
    expect(told).toEqual([expect.stringMatching(/^Passed over 4 files .* and 1 more\.$/)]);
    expect(warnings.map(({ file }) => file).sort()).toEqual(
      ["cut.rnx", "dangling", "sub/login.11d.Z"].map((name) => join(folder, name)),
    );
    expect(summary).toMatchObject({ solved: 2, failed: 0 });
  });

  it("fails the day of a file that is damaged past its start, and no other", async () => {
    const folder = studyOfDays([0]);
    const packed = gzipSync(RINEX.text + " ".repeat(200_000), { level: 0 });
    put(folder, RINEX.name, packed.fill(0, packed.length - 8, packed.length - 4));
    const { summary } = await processed(folder);
    expect(summary).toMatchObject({
      solved: 1,
      failed: 1,
      newFailures: [{ station: "AAAA", reason: expect.stringMatching(/damaged/) }],
    });
  });

  it("leaves out built sites, hidden and half-downloaded files, and what study.yaml ignores", async () => {
    const folder = scratchFolder();
    for (const name of ["site/data/a.csv", ".hidden/a.csv", "a.csv.part", "old/2010/a.csv", "x/b.bak"])
      put(folder, name, delayTable("ZZZZ", 2000));
    put(folder, "site/.gnss-vapor-site", "");
    put(folder, "study.yaml", "ignore: [old, '*.BAK']");
    put(folder, "kept.csv", delayTable("KEPT", 2000));
    expect((await opened(folder)).study.inventory.series.map(({ station }) => station)).toEqual(["KEPT"]);
  });

  it("warns of settings under another name", async () => {
    const folder = scratchFolder();
    put(folder, "Study.yml", "title: Mine");
    expect((await opened(folder)).warnings).toMatchObject([{ remedy: "Rename it study.yaml." }]);
  });

  it("takes the first ANTEX file that is given", async () => {
    const folder = studyOfDays([0]);
    put(folder, "z/chosen.atx", `${readFileSync(join(folder, "simulated.atx"), "utf8")}\n`);
    put(folder, "study.yaml", "data: [z/chosen.atx]");
    const [{ result }] = (await loadStation((await processed(folder)).study, "AAAA")).days;
    expect(result).toMatchObject({
      report: { antennaModel: expect.stringMatching(/from chosen.atx$/), products: { antennaFiles: ["chosen.atx"] } },
    });
  });

  it.each([
    ["*.csv", "a/b/Rain.CSV", true],
    ["met/*.csv", "met/a.csv", true],
    ["met/*.csv", "x/met/a.csv", false],
    ["met/*.csv", "met/2011/a.csv", false],
    ["met/**/*.csv", "met/a.csv", true],
    ["met/", "met/2011/a.csv", true],
    ["../shared/r (1).csv", "../shared/r (1).csv", true],
    ["año.csv", "an\u0303o.csv", true],
    ["a.csv", "aXcsv", false],
  ])("matches the pattern %s against %s: %s", (pattern, path, expected) => {
    expect(matchesPattern(pattern, "/study", join("/study", path))).toBe(expected);
  });
});
