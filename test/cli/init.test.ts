import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { findOceanLoading, isBlq, readBlq } from "../../lib/formats/products/blq.js";
import { editorSchemaText } from "../../lib/study/settings/editor-schema.js";
import { settingsText } from "../../lib/study/settings/settings-text.js";
import { TEMPLATES } from "../../lib/cli/init/templates.js";
import { PUBLISHED_STATIONS } from "../../lib/thesis/stations.js";
import { parseSettings, readSettings } from "../../lib/study/settings/read-settings.js";
import { estimatorSettings, qualityLimits } from "../../lib/study/settings/settings.js";
import { runCli } from "../support/run-cli.js";
import { failOnWarning, scratchFolder, textSource } from "../support/sources.js";

const settingsOf = (text: string) => parseSettings(textSource(text, "study.yaml"));
const editorAccepts = (text: string) => z.fromJSONSchema(JSON.parse(editorSchemaText())).safeParse(parse(text)).success;

test.each(Object.entries(TEMPLATES))("the %s template reads back, and an editor accepts it", (_, make) => {
  const text = settingsText(make());
  expect(settingsOf(text)).toEqual(make().settings);
  expect(editorAccepts(text)).toBe(true);
  expect(editorAccepts(`${text}\ncutof: 5\n`)).toBe(false);
});

test("every suggestion is valid once its # is removed, and those in sections are the defaults", () => {
  const text = settingsText({ settings: {} }).replace(/^( *)# (?=[a-z]\w*:| {2})/gm, "$1");
  const settings = settingsOf(text);
  expect(Object.keys(settings).length).toBeGreaterThanOrEqual(16);
  expect(settings.estimator).toMatchObject(estimatorSettings({}));
  expect([estimatorSettings(settings), qualityLimits(settings)]).toEqual([estimatorSettings({}), qualityLimits({})]);
  expect(editorAccepts(text)).toBe(true);
});

test("a user's text stays text", () => {
  const settings = { title: 'Río: "a" #1\nstations: [EVIL]', stations: ["0759", "1E10", "TRUE"] };
  expect(settingsOf(settingsText({ settings, appendix: ["a\nlanguage: es"] }))).toEqual(settings);
});

test("the published study has its seven stations, two years, earthquake and ocean loading", () => {
  const folder = join(scratchFolder(), "new", "study");
  expect(runCli(["init", folder, "--template", "published"]).stdout.trim().split("\n")).toHaveLength(3);
  expect(readSettings(join(folder, "study.yaml"))).toMatchObject({
    stations: ["CHPI", "CONZ", "ISPA", "MDO1", "OHI2", "SCUB", "RIOP"],
    dates: { from: "2010-01-01", to: "2011-12-31" },
    steps: [{ stations: ["CONZ"], date: "2010-02-27" }],
  });
  const blq = readFileSync(join(folder, "ocean-loading.blq"), "utf8");
  expect(isBlq(blq)).toBe(true);
  for (const { station, positionM, oceanLoading } of PUBLISHED_STATIONS) {
    expect(findOceanLoading([readBlq(textSource(blq), failOnWarning)], station, positionM)).toEqual(oceanLoading);
  }
});

test("flags fill in the study, and a wrong one writes nothing", () => {
  const cwd = scratchFolder();
  expect(runCli(["init", "--from", "2021-02-30"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--from"),
  });
  expect(readdirSync(cwd)).toEqual([]);
  runCli(["init", "--title", "Andes", "--stations", "riop,BRAZ00BRA", "--from", "2021-01-01"], { cwd });
  expect(readSettings(join(cwd, "study.yaml"))).toEqual({
    title: "Andes",
    stations: ["RIOP", "BRAZ00BRA"],
    dates: { from: "2021-01-01" },
  });
});

test("nothing is overwritten, and a workflow can be added later", () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, ".github"));
  for (const name of ["study.yaml", ".gitignore"]) writeFileSync(join(cwd, name), "# mine\n");
  expect(runCli(["init"], { cwd }).status).toBe(1);
  expect(runCli(["init", "--workflow", "--template", "published"], { cwd }).status).toBe(1);
  expect(runCli(["init", "--workflow"], { cwd })).toMatchObject({
    status: 0,
    stdout: ".github/workflows/publish.yml\n",
  });
  for (const name of ["study.yaml", ".gitignore"]) expect(readFileSync(join(cwd, name), "utf8")).toBe("# mine\n");

  const { on, jobs } = parse(readFileSync(join(cwd, ".github/workflows/publish.yml"), "utf8"));
  const build = jobs.build.steps.find(({ name }: { name?: string }) => name === "Fetch and build").run as string;
  expect(on.schedule).toEqual([{ cron: "17 5 * * *" }]);
  expect(build.match(/--\w+/g)).toEqual(["--fetch", "--out"]);
  expect(runCli(["build", "--help"]).stdout).toMatch(/^ +--out[^]*^ +--fetch|^ +--fetch[^]*^ +--out/m);
});

test("the workflow takes an Earthdata account, and warns before a study outgrows GitHub", () => {
  const cwd = scratchFolder();
  runCli(["init", "--workflow"], { cwd });
  const { steps } = parse(readFileSync(join(cwd, ".github/workflows/publish.yml"), "utf8")).jobs.build;
  const stepNamed = (text: string) => steps.find(({ name }: { name?: string }) => name?.startsWith(text));
  expect(Object.keys(stepNamed("Fetch").env)).toEqual(
    expect.arrayContaining(["EARTHDATA_USERNAME", "EARTHDATA_PASSWORD", "CDSAPI_KEY"]),
  );
  // Older versions run on a Node that GitHub has deprecated.
  const versions = steps.flatMap(({ uses }: { uses?: string }) => (uses ? Number(uses.split("@v")[1]) : []));
  expect(Math.min(...versions)).toBeGreaterThanOrEqual(5);

  const warningsAt = (megabytes: number) =>
    execFileSync("bash", ["-c", `du() { printf '${megabytes}\\ttotal\\n'; }\n${stepNamed("Warn").run}`], {
      encoding: "utf8",
    }).match(/(?<=::warning::The )\w+/g);
  expect([500, 900, 9000].map(warningsAt)).toEqual([null, ["site"], ["site", "cache"]]);
});

test("--notebook adds a starter or a copy of a page to a study, and overwrites neither", () => {
  const study = join(scratchFolder(), "study");
  const init = (...args: string[]) => runCli(["init", study, "--notebook", ...args]);
  expect(init().status).toBe(0);
  expect(init("trend").stdout).toBe(`${join(study, "notebook/trend.md")}\n`);
  expect(readdirSync(join(study, "notebook"))).toEqual(["mine.md", "trend.md", "wettest.json.ts"]);
  expect(readFileSync(join(study, "notebook/trend.md"), "utf8")).toBe(readFileSync("src/trend.md", "utf8"));

  writeFileSync(join(study, "notebook/trend.md"), "# Mine");
  expect(init("trend").status).toBe(1);
  expect(readFileSync(join(study, "notebook/trend.md"), "utf8")).toBe("# Mine");
  expect(init("trends")).toMatchObject({ status: 2, stderr: expect.stringMatching(/no page "trends".*seasons/) });
});
