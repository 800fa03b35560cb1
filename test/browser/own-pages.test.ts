import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../lib/study/package-files.js";
import { CLI_PATH } from "../support/run-cli.js";
import { delayTable, put } from "../support/simulated-study.js";
import { siteRows, siteStudy } from "../support/site-files.js";
import { openPage } from "../support/site-test.js";
import { scratchFolder } from "../support/sources.js";

test("the tutorial's own page and the starter draw the study's numbers, and a page of our name replaces ours", async () => {
  const folder = scratchFolder();
  const [study, site] = [join(folder, "andes"), join(folder, "site")];
  const position = { latDeg: -1.65, lonDeg: -78.65, heightM: 100 };
  put(study, "study.yaml", JSON.stringify({ overrides: { RIOP: { position } } }));
  put(study, "delays.csv", delayTable("RIOP", 2450));
  put(study, "notebook/not-data.csv", delayTable("BBBB", 2400));
  put(study, "notebook/seasons.md", "# Wet and dry");
  mkdirSync(join(folder, "bin"));
  symlinkSync(CLI_PATH, join(folder, "bin/gnss-vapor"));

  const [, section] = readFileSync(packagePath("docs/tutorial.md"), "utf8").split(/^#+ .*Write your own page/m);
  put(folder, /Save this as `(.*?)`/.exec(section)![1], /^````md\n([^]*?)^````/m.exec(section)![1]);
  const commands = Array.from(section.matchAll(/^```sh\n([^]*?)^```/gm), ([, command]) => command).join("");
  const PATH = join(folder, "bin") + delimiter + process.env.PATH;
  execFileSync("bash", ["-euc", commands], { cwd: folder, env: { ...process.env, PATH }, stdio: "pipe" });
  expect(siteStudy(site).stations.map(({ id }) => id)).toEqual(["RIOP"]);

  const { page } = await openPage({ site }, "wet.html");
  const [{ pw_mm: dayMm }] = siteRows(site, "RIOP/daily.arrow");
  expect(await page.locator("g[aria-label=dot] circle").count()).toBe(1);
  expect(await page.textContent("g[aria-label='x-axis tick label']")).not.toMatch(/\d,\d{3},/);
  for (const [limit, days] of [
    [Math.floor(dayMm), 1],
    [Math.ceil(dayMm), 0],
  ]) {
    await page.fill("input[type=number]", String(limit));
    await expect.poll(() => page.textContent("main")).toContain(`${days} days were wetter than ${limit} mm.`);
  }
  const titles = await page.locator("nav a").allTextContents();
  expect(titles).toEqual(expect.arrayContaining(["My page", "Wet days", "Wet and dry", "Trend"]));
  expect(titles).not.toContain("Seasons");

  const { page: starter } = await openPage({ site }, "mine.html");
  const mostMm = Math.max(...siteRows(site, "RIOP/series.arrow").map((row) => row.pw_mm));
  expect(await starter.textContent("main")).toContain(`above RIOP at one time was ${mostMm.toFixed(1)} mm`);
  expect(await starter.locator("g[aria-label=rect] rect").count()).toBe(1);
});
