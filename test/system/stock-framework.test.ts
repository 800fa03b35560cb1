// Observable Framework's own commands, in a copy of this checkout and with no network.
import { spawn, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { frameworkPath } from "../../lib/site/framework/run-framework.js";
import { packagePath } from "../../lib/study/package-files.js";
import { launchChromium, visit } from "../support/browser.js";
import { realCase } from "../support/real-cases.js";
import { delayTable, put } from "../support/simulated-study.js";
import { contentsOf, siteRows } from "../support/site-files.js";
import { fillStudy, openPage } from "../support/site-test.js";
import { scratchFolder } from "../support/sources.js";

const OBSERVABLE = frameworkPath("dist/bin/observable.js");
const DAYS = "zimm-2015-235-236";

function newClone() {
  const [clone, study] = [scratchFolder(), scratchFolder()];
  for (const name of ["package.json", "tsconfig.json", "observablehq.config.ts", "src", "data-loaders", "lib", "dist"])
    cpSync(packagePath(name), join(clone, name), { recursive: true });
  symlinkSync(packagePath("node_modules"), join(clone, "node_modules"));
  const NODE_OPTIONS = `--import ${new URL("../support/no-network.js", import.meta.url)}`;
  return { clone, study, options: { cwd: clone, env: { ...process.env, NODE_OPTIONS, GNSS_VAPOR_STUDY: study } } };
}

test("observable build makes a site from real RINEX, and a loader that throws fails it and our own build", async () => {
  const { clone, study, options } = newClone();
  const run = (...args: string[]) => spawnSync(process.execPath, args, { ...options, encoding: "utf8" });
  const site = join(clone, "site");
  const antex = realCase(DAYS).antex.map((name) => `days/antex/${name}.atx.gz`);
  fillStudy(study, [`days/${DAYS}`, ...antex]);
  const built = run(OBSERVABLE, "build");
  expect(built.status, built.stderr).toBe(0);
  expect(siteRows(site, "ZIMM/days.arrow").map((day) => day.status)).toEqual(["solved", "solved"]);
  const pages = readdirSync(site).filter((name) => name.endsWith(".html"));
  expect(pages).toHaveLength(readdirSync(packagePath("src")).filter((name) => name.endsWith(".md")).length);
  for (const name of pages) {
    await openPage({ site }, name);
  }

  const before = contentsOf(site);
  put(clone, "data-loaders/study.json.ts", 'throw new Error("This loader is broken.");');
  for (const failed of [run(OBSERVABLE, "build"), run("dist/cli.cjs", "build", study, "--out", site)])
    expect([failed.status, failed.stderr]).toEqual([1, expect.stringContaining("This loader is broken.")]);
  expect(contentsOf(site)).toEqual(before);
});

test("observable preview updates the open page when it is edited, and when a data file arrives", async () => {
  const { clone, study, options } = newClone();
  const position = { latDeg: 5, lonDeg: 10, heightM: 100 };
  put(study, "study.yaml", JSON.stringify({ overrides: { AAAA: { position }, BBBB: { position } } }));
  put(study, "a.csv", delayTable("AAAA", 2400));
  const preview = spawn(process.execPath, [OBSERVABLE, "preview", "--no-open"], options);
  onTestFinished(() => void preview.kill());
  const url = await new Promise<string>((resolve, reject) => {
    preview.on("exit", reject);
    createInterface(preview.stdout).on("line", (line) => /http:[\d./:]+/.exec(line)?.forEach(resolve));
  });
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const { page, faults } = await visit(browser, url, "");
  page.setDefaultTimeout(120_000);

  put(clone, "src/index.md", `${readFileSync(join(clone, "src/index.md"), "utf8")}\nA new sentence.\n`);
  await page.waitForSelector("p:text-is('A new sentence.')");
  put(study, "b.csv", delayTable("BBBB", 2410));
  await page.waitForSelector("[data-figure=stations]:text-is('2')");
  expect(faults).toEqual([]);
});
