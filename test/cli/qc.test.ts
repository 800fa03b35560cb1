import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { parseTeqcArguments } from "../../lib/compat/teqc/parse.js";
import { binFileName, timeFrom } from "../../lib/compat/teqc/values.js";
import type { QualityReport } from "../../lib/quality/report.js";
import { simulateGnssDay } from "../../lib/simulate/gnss/simulate-day.js";
import { mjdFromCivil } from "../../lib/time/calendar.js";
import { gpsSecondFromMjd } from "../../lib/time/gps-time.js";
import { keplerRecord, navigationText } from "../formats/navigation/made-navigation.js";
import { runCli } from "../support/run-cli.js";
import { MJD, stationAt } from "../support/simulated-day.js";
import { scratchFolder } from "../support/sources.js";

const [rinex, sp3, clock] = simulateGnssDay({
  mjd: MJD,
  seed: 1,
  intervalS: 300,
  stations: [stationAt("SIMA", 40, 10)],
});

function folderWithDay() {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "sima0740.11o"), rinex.text);
  writeFileSync(join(cwd, "day.sp3.gz"), gzipSync(sp3.text));
  writeFileSync(join(cwd, "day.clk"), clock.text);
  const run = (...args: string[]) => runCli(args, { cwd });
  return {
    cwd,
    run,
    reports: (...args: string[]) => JSON.parse(run("qc", "--json", ...args).stdout) as QualityReport[],
  };
}

const sumOf = (text: string) => text.trimEnd().split("\n").at(-1)!;

describe("qc", () => {
  test("ends its report in a SUM line with the figures of its JSON", () => {
    const { run, reports } = folderWithDay();
    const [{ station, expected, have, mp1, mp2 }] = reports(".");
    const { stdout, stderr, status } = run("qc", ".");
    expect([station, stderr, status]).toEqual(["SIMA", "", 0]);
    expect(sumOf(stdout)).toBe(
      `SUM 11  3 15 00:00 11  3 15 23:55 24.00 300   ${expected}   ${have} 100  ${mp1!.toFixed(2)}  ${mp2!.toFixed(2)}   ${have}`,
    );
    expect(reports(".", "--cutoff", "30")[0].have).toBeLessThan(0.7 * have);
  });

  test("without orbits prints dashes, and says what is missing", () => {
    const { stdout } = folderWithDay().run("qc", "sima0740.11o");
    expect(sumOf(stdout)).toMatch(/ 300 {6}- +\d+ {3}- /);
    expect(stdout).toContain("Note: Without orbits");
  });

  test("reports on each part of a day, or with --splice on the whole", () => {
    const { cwd, run, reports } = folderWithDay();
    mkdirSync(join(cwd, "parts"));
    run("teqc", "+dm", "595", "+obs", "parts/a", "sima0740.11o");
    run("teqc", "-st", "10:00:00", "+obs", "parts/b", "sima0740.11o");
    const [whole] = reports("sima0740.11o", "day.sp3.gz");
    expect(reports("parts", "day.sp3.gz").map(({ hours }) => hours)).toEqual([10, 14]);
    expect(reports("parts", "day.sp3.gz", "--splice")).toEqual([
      { ...whole, file: "parts/a, parts/b", timeline: expect.anything() },
    ]);
  });

  test("goes on past bad files, names them, and fails only when none is good", () => {
    const { cwd, run } = folderWithDay();
    writeFileSync(join(cwd, "cut.11o"), rinex.text.slice(0, 300));
    writeFileSync(join(cwd, "raw.T02"), Buffer.from([0, 1, 2, 3]));
    const mixed = run("qc", "--json", "cut.11o", "raw.T02", "absent", "sima0740.11o");
    expect([mixed.status, JSON.parse(mixed.stdout).length]).toEqual([0, 1]);
    for (const text of ["cut.11o", "absent", "Convert to RINEX"]) expect(mixed.stderr).toContain(text);
    expect(run("qc", "--json", "cut.11o")).toMatchObject({ status: 1, stdout: "" });
  });

  test("keeps a header's escape sequences from the terminal, and its output off its input", () => {
    const { cwd, run } = folderWithDay();
    writeFileSync(join(cwd, "odd.11o"), rinex.text.replace(/^.{60}(?=REC # )/m, "".padEnd(20) + "\x1b[2J".padEnd(40)));
    expect(run("qc", "odd.11o").stdout).toContain("\uFFFD[2J");
    expect(run("qc", "sima0740.11o", "--out", "sima0740.11o").status).toBe(2);
    expect(readFileSync(join(cwd, "sima0740.11o"), "utf8")).toBe(rinex.text);
  });
});

describe("teqc", () => {
  const parse = (line: string) => parseTeqcArguments(line.split(" "));

  test("+qc prints qc's report and writes it as .yyS; +qcq writes none", () => {
    const { cwd, run } = folderWithDay();
    const quick = run("teqc", "+qcq", "-set_mask", "15", "-nav", "day.sp3.gz", "+dh", "6", "sima0740.11o");
    expect(sumOf(quick.stdout)).toMatch(/06:00 {2}6\.08/);
    expect(quick.stdout).toContain("Possible obs >  15.0 deg");
    expect(readdirSync(cwd)).not.toContain("sima0740.11S");
    const { stdout } = run("teqc", "+qc", "-plot", "-nav", "day.sp3.gz", "sima0740.11o");
    expect(stdout).toBe(run("qc", "sima0740.11o", "day.sp3.gz").stdout);
    expect(readFileSync(join(cwd, "sima0740.11S"), "utf8")).toBe(stdout);
  });

  test("+qc finds the navigation file beside the observations", () => {
    const { cwd, run } = folderWithDay();
    const record = keplerRecord(" 5", { epoch: "11  3 15 12  0  0.0", secondOfWeek: 2.5 * 86_400 });
    writeFileSync(join(cwd, "sima0740.11n"), navigationText("2.11", "N", [record]));
    expect(run("teqc", "+qc", "sima0740.11o").stdout).toMatch(/Orbit file\(s\) +: sima0740.11n/);
  });

  test("edits as edit does, with the command line over a configuration file", () => {
    const { cwd, run } = folderWithDay();
    writeFileSync(
      join(cwd, "site.cfg"),
      '-O.mo[nument] "OLD NAME"\n-O.at "TRM57971.00     NONE"\n-O.pe[hEN,m] 1.5 -0.1 0\n',
    );
    const teqc = run(
      "teqc",
      ..."-O.mo RIOP -config site.cfg -st 060000 -e 20110315090000 -O.dec 15m -G5 sima0740.11o".split(" "),
    );
    const flags =
      "--marker RIOP --antenna-delta 1.5,-0.1,0 --start 06:00 --end 09:00 --interval 900 --exclude G05".split(" ");
    const data = (text: string) => text.replace(/^.*PGM \/ RUN BY.*$/gm, "");
    expect(teqc.stdout.match(/^> /gm)).toHaveLength(13);
    expect(data(teqc.stdout)).toBe(data(run("edit", "sima0740.11o", "--antenna", "TRM57971.00 NONE", ...flags).stdout));
  });

  test("keeps both ends of a window, and with -tbin each epoch once", () => {
    const { cwd, run } = folderWithDay();
    const clocks = (text: string) =>
      Array.from(text.matchAll(/^> .{10} (..) (..)/gm), ([, hour, minute]) => `${hour}:${minute}`.replaceAll(" ", "0"));
    for (const window of ["-st 060000 +dm 10", "-e 061000 -dm 10"]) {
      expect(clocks(run("teqc", ...window.split(" "), "sima0740.11o").stdout)).toEqual(["06:00", "06:05", "06:10"]);
    }
    run("teqc", ..."-st 055000 +dm 20 -tbin 1h roof sima0740.11o".split(" "));
    const written = readdirSync(cwd).filter((name) => name.startsWith("roof"));
    expect(written.map((name) => [name, clocks(readFileSync(join(cwd, name), "utf8"))])).toEqual([
      ["roof074f.11o", ["05:50", "05:55"]],
      ["roof074g.11o", ["06:00", "06:05", "06:10"]],
    ]);
    expect([900, 86_400].map((lengthS) => binFileName("a", gpsSecondFromMjd(MJD, lengthS % 86_400), lengthS))).toEqual([
      "a074a15.11o",
      "a0740.11o",
    ]);
  });

  test("+meta sums a file up, and +v fails on a damaged one", () => {
    const { cwd, run } = folderWithDay();
    expect(run("teqc", "+meta", "sima0740.11o").stdout).toMatch(
      /start date & time: +2011-03-15 00:00:00.000\nfinal date & time: +2011-03-15 23:55:00.000\nsample interval: +300.0000\npossible missing epochs: 0\n/,
    );
    expect(run("teqc", "+v", "sima0740.11o")).toMatchObject({ status: 0, stdout: "" });
    writeFileSync(join(cwd, "cut.11o"), readFileSync(join(cwd, "sima0740.11o")).subarray(0, 9000));
    expect(run("teqc", "+v", "cut.11o")).toMatchObject({ status: 1, stderr: expect.stringMatching(/cut.11o:\d+/) });
  });

  test("-O.int, -phc and the P code of RINEX 3", () => {
    const { cwd, run } = folderWithDay();
    const text = readFileSync(join(cwd, "sima0740.11o"), "utf8");
    const remark = `>${"4  1".padStart(34)}\n${"A remark".padEnd(60)}COMMENT\n`;
    writeFileSync(join(cwd, "remark.rnx"), text.replace(/^> .{10} [ 0]1 /m, `${remark}$&`));
    expect(run("teqc", "+dh", "2", "remark.rnx").stdout).toContain("A remark");
    const { stdout, stderr } = run("teqc", ..."-O.int 15 -phc -O.obs L1L2C1P2 remark.rnx".split(" "));
    expect([stdout.includes("A remark"), stderr]).toEqual([false, ""]);
    expect(stdout).toMatch(/^ +15\.000 +INTERVAL/m);
    expect(stdout).toMatch(/^G +4 L1C L2W C1C C2W +SYS/m);
  });

  test("refuses a receiver's file, and names its converter", () => {
    const { cwd, run } = folderWithDay();
    writeFileSync(join(cwd, "log.dat"), Buffer.from("$@\x01\x02\x03"));
    expect(run("teqc", "log.dat")).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("sbf2rin") });
    expect(run("teqc", "-tr", "d", "log.dat")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Convert to RINEX"),
    });
  });

  test("reads selections, lengths and shortened spellings", () => {
    expect(parse("-R -E +E -G4,7-9 -dm 90 -O.decim 30s:15 -O.obs L1L2+C1 -O.o me -O.pg 0 90 0 a b")).toMatchObject({
      files: ["a", "b"],
      edit: {
        exclude: ["R", "G04", "G07", "G08", "G09"],
        ...{ durationS: -5400, intervalS: 30, intervalOffsetS: 15, observables: ["L1", "L2", "C1"] },
        header: { observer: "me", approximatePositionM: [expect.closeTo(0), 6_378_137, 0] },
      },
    });
    const { exclude } = parse("+G1,2").edit;
    expect(["G01", "G02", "G03", "R01"].filter((name) => exclude!.includes(name))).toEqual(["G03"]);
  });

  test.each([
    ["+plot", "Quality page"],
    ["+mds", "gnss-vapor qc"],
    ["-ast 060000", "-st and +dh"],
    ["-zzz", "teqc --help"],
    ["-O.px 1 2", "needs 3 values"],
    ["-set_mask high", "-set_mask high: Give a number"],
  ])("answers %s with advice", (line, advice) => expect(() => parse(line)).toThrow(advice));

  test.each([
    ["3000", 0, 5.5 * 3600],
    ["63000.5", 0, 6.5 * 3600 + 0.5],
    ["6:30:0", 0, 6.5 * 3600],
    ["240000", 0, 86_400],
    ["16000000", 1, 0],
    ["110316010000", 1, 3600],
    ["2011_03_16:01:00:00", 1, 3600],
    ["2011-03-16", 1, 0],
  ])("completes the time %s from the first epoch", (text, days, secondOfDay) => {
    expect(timeFrom(text, gpsSecondFromMjd(MJD, 5 * 3600))).toEqual({ mjd: MJD + days, secondOfDay });
  });

  test("reads a two-digit year as RINEX does, and refuses a time that does not exist", () => {
    expect(timeFrom("991231000000", gpsSecondFromMjd(MJD)).mjd).toBe(mjdFromCivil(1999, 12, 31));
    for (const text of ["20110230000000", "256000", "noon"]) expect(() => timeFrom(text, 0)).toThrow("hhmmss");
  });
});
