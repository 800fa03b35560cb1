// The real station-days of the reference data, run through the command as a user would.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { seededRandom } from "../../lib/simulate/random.js";
import { referencePath } from "./reference-data.js";
import { runCli } from "./run-cli.js";

export interface RealCase {
  folder: string;
  antex: string[];
  exclude?: string[];
  max_rms_mm?: number;
}

/** ZTD in mm by station, then by ISO time. */
export type Delays = Map<string, Map<string, number>>;

export const realCases = (): RealCase[] => JSON.parse(readFileSync(referencePath("days", "cases.json"), "utf8")).cases;
export function realCase(folder: string): RealCase {
  const { cases, short_cases: shortCases } = JSON.parse(readFileSync(referencePath("days", "cases.json"), "utf8"));
  return [...cases, ...shortCases].find((one) => one.folder === folder);
}

/** With the antennas of Galileo's satellites, which São Paulo's own ANTEX files lack. */
export function withGalileo(one: RealCase): RealCase {
  return one.folder.startsWith("saopaulo") ? { ...one, antex: one.antex.toSpliced(1, 0, "igs20_trim_gps_gal") } : one;
}

export const antexPaths = ({ antex }: RealCase) =>
  antex.map((name) => referencePath("days", "antex", `${name}.atx.gz`));
export const excludeFlags = ({ exclude }: RealCase) => (exclude ? ["--exclude", exclude.join()] : []);

export function casePaths({ folder }: RealCase, isWanted: (name: string) => boolean = () => true) {
  return readdirSync(referencePath("days", folder))
    .filter(isWanted)
    .map((name) => referencePath("days", folder, name));
}

export function delaysOf(csv: string, column = "ztd_mm"): Delays {
  const [header, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const [station, time, ztd] = ["station", "time", column].map((name) => header.indexOf(name));
  const delays: Delays = new Map();
  for (const row of rows.filter((cells) => cells[ztd])) {
    if (!delays.has(row[station])) delays.set(row[station], new Map());
    delays.get(row[station])!.set(row[time], Number(row[ztd]));
  }
  return delays;
}

export function solveCase(one: RealCase, flags: string[] = [], paths = casePaths(one)) {
  const { status, stdout, stderr } = runCli(["pw", ...paths, ...antexPaths(one), ...excludeFlags(one), ...flags]);
  if (status !== 0) throw new Error(stderr);
  return { delays: delaysOf(stdout), sigmas: delaysOf(stdout, "ztd_sigma_mm"), log: stderr };
}

export function referenceDelays(): Delays {
  const names = readdirSync(referencePath("reference", "ztd"));
  return new Map(names.flatMap((name) => [...delaysOf(readFileSync(referencePath("reference", "ztd", name), "utf8"))]));
}

/** At the times that both have. */
export function difference(a: Map<string, number>, b: Map<string, number>) {
  return new Map([...a].filter(([time]) => b.has(time)).map(([time, valueMm]) => [time, valueMm - b.get(time)!]));
}

export function summarise(differencesMm: Map<string, number>) {
  const values = [...differencesMm.values()];
  const mean = (terms: number[]) => terms.reduce((sum, term) => sum + term, 0) / terms.length;
  return {
    count: values.length,
    biasMm: mean(values),
    rmsMm: Math.sqrt(mean(values.map((value) => value ** 2))),
    maxMm: Math.max(...values.map(Math.abs)),
  };
}

/** The RMS by which each pair of stations' ZTD difference departs from the reference's. */
export function pairErrorsMm(delays: Delays, reference: Delays) {
  const errors = [...delays].map(([station, series]) => ({
    station,
    errorsMm: difference(series, reference.get(station)!),
  }));
  return errors.flatMap((a, index) =>
    errors
      .slice(index + 1)
      .map((b) => ({ pair: `${a.station}–${b.station}`, rmsMm: summarise(difference(a.errorsMm, b.errorsMm)).rmsMm })),
  );
}

/** Of the station's or the whole network's ambiguities of arcs over 30 minutes, from the log of a one-day run. */
export function longArcFixes(log: string) {
  const [, fixed, total] = [...log.matchAll(/over 30 minutes, (\d+) of (\d+)/g)].at(-1)!.map(Number);
  return { fixed, total };
}

/** Day 282 of the BRUS and CAGZ case, which has five stations. */
export const fiveStationDay = () =>
  casePaths(realCase("brus-cagz-2011-282-287"), (name) => !/28[3-7]0\.11d|igs1657[2-6]\.sp3|\.clk|\.ssc/.test(name));

/** Copies the SP3 files among the paths into a folder, with errors of up to 6 m in each clock value. */
export function withCorruptClocks(paths: string[], folder: string) {
  const random = seededRandom(1);
  const corrupt = (_: string, start: string, clockUs: string) =>
    start +
    (Number(clockUs) + (Number(clockUs) > 999_999 ? 0 : 0.04 * (random.uniform() - 0.5))).toFixed(6).padStart(14);
  return paths.map((path) => {
    if (!/\.sp3/i.test(path)) return path;
    const copy = join(folder, basename(path, ".gz"));
    writeFileSync(
      copy,
      gunzipSync(readFileSync(path))
        .toString()
        .replace(/^(P.{45})(.{14})/gm, corrupt),
    );
    return copy;
  });
}
