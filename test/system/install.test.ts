import { execFileSync } from "node:child_process";
import { cpSync, existsSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { csvParse } from "d3";
import { beforeAll, expect, inject, test } from "vitest";
import { packagePath } from "../../lib/study/package-files.js";
import { csvOf } from "../support/page-actions.js";
import { putDays, STATIONS } from "../support/simulated-study.js";
import { filesIn } from "../support/site-files.js";
import { openPage } from "../support/site-test.js";
import { scratchFolder } from "../support/sources.js";

const repository = join(inject("scratchFolder"), "repository");
// What `npm run` and git hooks put in the environment would point a command back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(GIT_|NODE_|npm_(?!config_(registry|cache|userconfig)))/.test(name),
  ),
);
const run = (cwd: string, command: string, args: string[], more = {}) =>
  execFileSync(command, args, { cwd, env: { ...env, ...more }, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });

/** The working tree, committed to a repository of its own. */
beforeAll(() => {
  const files = run(packagePath(), "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of files.filter((file) => file && existsSync(packagePath(file))))
    cpSync(packagePath(file), join(repository, file));
  run(repository, "git", ["init", "--quiet"]);
  run(repository, "git", ["add", "--all"]);
  run(repository, "git", [
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "commit",
    "--quiet",
    "--message=Test",
  ]);
});

function tarball() {
  symlinkSync(packagePath("node_modules"), join(repository, "node_modules"));
  return join(repository, run(repository, "npm", ["pack", "--silent"]).trim().split("\n").at(-1)!);
}

const datesOf = (folder: string) =>
  [folder, ...filesIn(folder).map((path) => join(folder, path))].map((path) => `${path} ${statSync(path).mtimeMs}`);

test.for([
  ["npm pack", tarball],
  ["a git URL", () => `git+${pathToFileURL(repository)}`],
] as const)(
  "installed from %s, init, pw and build work, with a page and loader of the study's own, and leave the package unwritten",
  { timeout: 900_000 },
  async ([, source]) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "package.json"), "{}");
    run(folder, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", source()]);
    const installed = datesOf(join(folder, "node_modules"));
    // With an empty cache, the pages are made from the installed files.
    const vapor = (...args: string[]) =>
      run(folder, join(folder, "node_modules/.bin/gnss-vapor"), args, { XDG_CACHE_HOME: join(folder, "cache") });

    vapor("init", "study", "--title", "Installed");
    putDays(join(folder, "study"), [0]);
    const noon = csvParse(vapor("pw", "study")).find(
      ({ station, time }) => station === "AAAA" && time === "2011-03-15T12:00:00Z",
    )!;
    expect(Math.abs(Number(noon.ztd_mm) - STATIONS[0].ztdMm(43_200))).toBeLessThan(10);

    vapor("init", "study", "--notebook");
    vapor("build", "study", "--out", "public");
    const { page } = await openPage({ site: join(folder, "public") }, "index.html");
    expect(await page.textContent(".study-title")).toBe("Installed");
    expect(await page.locator("[data-card=recent-pw] g[aria-label=line] path").count()).toBe(1);
    const shown = (await csvOf(page, "recent-pw")).find(({ time }) => time === noon.time)!;
    expect(Number(shown.pw_mm)).toBeCloseTo(Number(noon.pw_mm), 2);

    const { page: own } = await openPage({ site: join(folder, "public") }, "mine.html");
    expect(await own.locator("g[aria-label=rect] rect").count()).toBe(1);
    expect(await own.textContent("main")).toMatch(/above AAAA at one time was \d+\.\d mm/);
    expect(datesOf(join(folder, "node_modules"))).toEqual(installed);
  },
);
