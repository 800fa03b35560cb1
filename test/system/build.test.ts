import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, inject, test } from "vitest";
import { packagePath } from "../../lib/study/package-files.js";
import { CLI_PATH, runCli } from "../support/run-cli.js";
import { delayTable, fileOf, filesBelow, put, putDays } from "../support/simulated-study.js";
import { contentsOf, filesIn, siteRows, siteStudy } from "../support/site-files.js";
import { scratchFolder } from "../support/sources.js";

const root = join(inject("scratchFolder"), "build");
const [study, site] = [join(root, "estudio [ñ] 1"), join(root, "estudio [ñ] 1", "site")];
const noNetwork = new URL("../support/no-network.js", import.meta.url);
const env = { ...process.env, NODE_OPTIONS: `--import ${noNetwork}`, XDG_CACHE_HOME: join(root, "cache") };
const build = (args: string[], cwd?: string) => runCli(["build", ...args], { env, cwd });
let first: ReturnType<typeof build>;

function copyOfStudy() {
  const copy = join(scratchFolder(), "copy");
  cpSync(study, copy, { recursive: true });
  return { copy, copySite: join(copy, "site"), before: contentsOf(site) };
}

beforeAll(() => {
  mkdirSync(study, { recursive: true });
  putDays(study, [0]);
  // A day without products, a cut-off file and an outside folder: their messages and settings hold paths.
  put(study, "later.rnx", fileOf(3, "AAAA").text.slice(0, -40));
  put(root, "outside/CCCC.csv", delayTable("CCCC", 2400));
  const position = { latDeg: 5, lonDeg: 10, heightM: 100 };
  put(
    study,
    "study.yaml",
    JSON.stringify({ title: "Test", data: [join(root, "outside")], overrides: { CCCC: { position } } }),
  );
  first = build([], study);
});

test("the study in the current folder is built with no network and empty caches, and stdout names the site", () => {
  expect([first.status, first.stdout], first.stderr).toEqual([0, "site\n"]);
  expect(first.stderr).toContain("2 station-days solved, 0 up to date, 1 failed.");
  expect(siteStudy(site).stations.map(({ id }) => id)).toEqual(["AAAA", "BBBB", "CCCC"]);
  expect(siteRows(site, "CCCC/series.arrow").map((row) => row.ztd_mm)).toEqual(
    Array.from({ length: 24 }, (_, hour) => 2400 + hour),
  );
  expect(siteRows(site, "AAAA/days.arrow").map((row) => row.status)).toEqual(["solved", "failed"]);
  expect(filesIn(site)).toEqual(
    expect.arrayContaining([".nojekyll", "index.html", "quality.html", "data/monthly.csv"]),
  );
});

test("provenance names a station's inputs and settings", () => {
  const provenance = JSON.parse(readFileSync(join(site, "data/BBBB/provenance.json"), "utf8"));
  expect(provenance).toMatchObject({ formatVersion: 1, station: "BBBB", estimator: { mode: "ppp", cutoffDeg: 10 } });
  expect(provenance.inputs).toMatchObject({ observations: [fileOf(0, "BBBB").name], delays: [] });
});

test("a damaged cache, and a study named by its whole path, give the same site, which holds no local path", () => {
  const { copy, copySite, before } = copyOfStudy();
  for (const path of filesBelow(join(copy, ".gnss-vapor"))) truncateSync(path, 40);
  expect(build([copy]).stderr).toContain("2 station-days solved");
  expect(contentsOf(copySite)).toEqual(before);
  const secrets = [copy, root, packagePath() + "/"];
  const leaks = filesBelow(copySite).filter((path) => secrets.some((secret) => readFileSync(path).includes(secret)));
  expect(leaks).toEqual([]);
});

test("two builds at once both finish, and leave the right site", async () => {
  const { copy, copySite, before } = copyOfStudy();
  for (const folder of [".gnss-vapor", "site"]) rmSync(join(copy, folder), { recursive: true });
  const runs = [1, 2].map(() =>
    once(spawn(process.execPath, [CLI_PATH, "build", copy], { env, stdio: "ignore" }), "exit"),
  );
  expect((await Promise.all(runs)).map(([code]) => code)).toEqual([0, 0]);
  expect(contentsOf(copySite)).toEqual(before);
});

test.for([
  ["its settings are wrong", "titel: x", /study\.yaml:1:.*title/],
  ["it has no data", "stations: [ZZZZ]", /no observations or delays/],
  ["its data loader fails", "frame: { reference: absent.snx }", /absent\.snx[^]*An earlier one is left as it was/],
] as const)("a build that fails because %s leaves the previous site whole", ([, settings, message]) => {
  const { copy, copySite, before } = copyOfStudy();
  put(copy, "study.yaml", settings);
  const { status, stderr } = build([copy]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(contentsOf(copySite)).toEqual(before);
});

test("--out refuses a folder of other files, the study itself among them", () => {
  const { copy } = copyOfStudy();
  const before = filesIn(copy).filter((path) => !path.startsWith(".gnss-vapor/"));
  const { status, stderr } = build([copy, "--out", copy]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("not a gnss-vapor site")]);
  expect(filesIn(copy).filter((path) => !path.startsWith(".gnss-vapor/"))).toEqual(before);
});

test("a study that does not exist makes no folder", () => {
  const folder = scratchFolder();
  expect(build(["absent"], folder).status).toBe(1);
  expect(existsSync(join(folder, "absent"))).toBe(false);
});
