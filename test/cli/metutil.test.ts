import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { O_FILE, SINEX_TRO, Z_FILE } from "../formats/delays/samples.js";
import { runCli } from "../support/run-cli.js";
import { scratchFolder, textSource } from "../support/sources.js";
import { hours, sinexTro, TUCSON } from "../support/typed-inputs.js";

/** The barometer is 50 m below the antenna, which metutil ignores. */
function metFile(name: string, records: [number, string][], date = " 11  1  2") {
  const header = [
    ["     2.11           METEOROLOGICAL DATA", "RINEX VERSION / TYPE"],
    ["     3    TD    PR    HR", "# / TYPES OF OBSERV"],
    ["        0.0000        0.0000        0.0000       50.0000 PR", "SENSOR POS XYZ/H"],
    ["", "END OF HEADER"],
  ].map(([content, label]) => content.padEnd(60) + label);
  const lines = records.map(
    ([hour, pressure]) => `${date} ${String(hour).padStart(2)}  0  0    6.8 ${pressure}   50.0`,
  );
  return textSource([...header, ...lines, ""].join("\n"), name);
}

const MET = metFile("test0020.11m", [
  [0, "1000.0"],
  [1, "-999.9"],
  [2, "1002.0"],
  [4, "1002.0"],
]);

function metutil(args: string, files = [O_FILE, Z_FILE, MET]) {
  const cwd = scratchFolder();
  for (const { name, bytes } of files) writeFileSync(join(cwd, name), bytes);
  const run = runCli(["metutil", ...args.split(" ")], { cwd });
  const names = readdirSync(cwd).filter((name) => name.startsWith("met_"));
  const lines = names.flatMap((name) => readFileSync(join(cwd, name), "utf8").trimEnd().split("\n"));
  return { ...run, names, lines, rows: lines.slice(4).map((line) => line.trim().split(/ +/).map(Number)) };
}

describe("metutil", () => {
  it("writes GAMIT's file from an o-file and a met file, with GAMIT's constants", () => {
    const { names, lines } = metutil("-f otesta.002 -m test0020.11m -i 3600");
    expect(names).toEqual(["met_test.11002"]);
    expect(lines[0]).toMatch(
      /^\* Estimated atmospheric values for TEST\. Height estimate: +(100\.0|99\.9)\d+ \+\/- 0\.0300 m\.$/,
    );
    // ZHD = 2.2779 × 1001 / 0.999972, and Q = 1.013 × 0.15502 at 279.96 K.
    expect(lines[5]).toBe(
      " 2011   2  1  0  0.    2410.00   129.76    5.00   20.38    0.79        1001.00      279.96   2280.24     15.00     5.00    -6.00     4.00",
    );
    expect(lines).toHaveLength(4 + 5);
  });

  it("adds the o-file's adjustment to a z-file's a priori delay, at the knots by default", () => {
    const { rows } = metutil("-f otesta.002 -z ztest1.002");
    expect(rows.map((row) => [row[2], row[5], row[12]])).toEqual([
      [0, 2406, 2286],
      [2, 2427.33, 2287.33],
      [4, 2416, 2286],
    ]);
  });

  it("takes SINEX_TRO, leaves out epochs far from any weather, and does not apply -s", () => {
    const { rows, lines, stderr } = metutil("-f test.tro -m test0020.11m -i 7200 -s 3", [SINEX_TRO, MET]);
    expect(rows.map((row) => row[2])).toEqual([0, 2, 4, 6]);
    expect([rows[0][7], lines[2].slice(-3)]).toEqual([1.5, "3.0"]);
    expect(stderr).toContain("9 epochs have no weather");
  });

  it("names its output after the met file's day, so that a loop over one weekly file keeps every day", () => {
    const week = textSource(sinexTro("TEST", TUCSON, hours(0, 7 * 24)), "test1627.zpd");
    const day = metFile(
      "test0760.11m",
      [0, 1, 2].map((hour) => [hour, ` 928.${hour}`]),
      " 11  3 17",
    );
    expect(metutil("-f test1627.zpd -m test0760.11m", [week, day]).names).toEqual(["met_test.11076"]);
  });

  it("goes on past a bad file and a site without delays, and tells of doubtful rows", () => {
    const files = [
      O_FILE,
      metFile("test0020.11m", [
        [0, " 700.0"],
        [4, " 701.0"],
      ]),
      { ...MET, name: "else0020.11m" },
      textSource("x", "bad.11m"),
    ];
    const { status, names, stderr } = metutil("-f otesta.002 -m bad.11m else0020.11m test0020.11m", files);
    expect([status, names]).toEqual([0, ["met_test.11002"]]);
    expect(stderr).toMatch(/bad\.11m[^]*ELSE is left out[^]*3 of 3 rows are doubtful/);
  });

  it.each([
    ["-f otesta.002", 2],
    ["-f otesta.002 -m test0020.11m -z ztest1.002", 2],
    ["-f otesta.002 -z ztest1.002 -i 0", 2],
    ["-f ztest1.002 -z ztest1.002", 1],
    ["-f otesta.002 -z test0020.11m", 1],
  ])("%s exits with %d", (args, status) => expect(metutil(args)).toMatchObject({ status, names: [] }));
});
