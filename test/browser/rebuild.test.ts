import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { get, type IncomingMessage } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium, visit } from "../support/browser.js";
import { csvRecords } from "../support/csv-records.js";
import { csvOf, figureText } from "../support/page-actions.js";
import { CLI_PATH, runCli } from "../support/run-cli.js";
import { delayTable, fileOf, put, putDays, studyOfDays, weatherTable } from "../support/simulated-study.js";
import { contentsOf } from "../support/site-files.js";
import { openPage } from "../support/site-test.js";
import { scratchFolder } from "../support/sources.js";

function build(study: string) {
  const { status, stderr } = runCli(["build", study]);
  expect(status, stderr).toBe(0);
  return /\d+ station-days? solved, \d+ up to date/.exec(stderr)?.[0];
}

async function shownAt(study: string, station: string) {
  const { page } = await openPage({ site: join(study, "site") }, `index.html?station=${station}`);
  const rows = (await csvOf(page, "recent-pw")).filter((row) => row.time.endsWith("T12:00:00Z") && row.pw_mm !== "");
  return new Map(rows.map((row) => [row.time.slice(0, 10), Number(row.pw_mm)]));
}

function noonDelayMm(study: string) {
  const rows = csvRecords<{ station: string; time: Date; ztd_mm: number }>(runCli(["pw", study]).stdout);
  return rows.find(({ station, time }) => station === "AAAA" && +new Date(time) === Date.UTC(2011, 2, 15, 12))!.ztd_mm;
}

test("an added day, a changed weather file and a removed file each redo what depends on them, and show", async () => {
  const study = studyOfDays([0]);
  put(study, "weather.csv", weatherTable("AAAA", 1000));
  expect(build(study)).toBe("2 station-days solved, 0 up to date");

  putDays(study, [2]);
  expect(build(study)).toBe("2 station-days solved, 2 up to date");
  const added = await shownAt(study, "AAAA");
  expect([...added.keys()]).toEqual(["2011-03-15", "2011-03-17"]);

  const delayBeforeMm = noonDelayMm(study);
  const untouched = contentsOf(join(study, "site/data/BBBB"));
  put(study, "weather.csv", weatherTable("AAAA", 1002));
  expect(build(study)).toBe("0 station-days solved, 4 up to date");
  const changed = await shownAt(study, "AAAA");
  // 2 hPa more is 4.57 mm more hydrostatic delay, which as an a priori also moves the total a little.
  const wetChangeMm = noonDelayMm(study) - delayBeforeMm - 4.57;
  expect(wetChangeMm).toBeCloseTo(-4.57, 0);
  // At 299 K a millimetre of wet delay is 0.163 mm of water.
  expect(changed.get("2011-03-15")! - added.get("2011-03-15")!).toBeCloseTo(0.163 * wetChangeMm, 2);
  expect(changed.get("2011-03-17")).toBe(added.get("2011-03-17"));
  expect(contentsOf(join(study, "site/data/BBBB"))).toEqual(untouched);

  rmSync(join(study, fileOf(0, "AAAA").name));
  expect(build(study)).toBe("0 station-days solved, 3 up to date");
  expect([...(await shownAt(study, "AAAA")).keys()]).toEqual(["2011-03-17"]);
  expect(Object.keys(contentsOf(join(study, "site/data/AAAA/days")))).toEqual(["2011-03-17.json"]);

  // The next day's orbits reach into this one's last hours, so the neighbour is solved again.
  putDays(study, [3]);
  expect(build(study)).toBe("4 station-days solved, 1 up to date");
});

test("preview listens on loopback, refreshes the open page when a file arrives, and outlives a mistake", async () => {
  const study = scratchFolder();
  const position = { latDeg: 5, lonDeg: 10, heightM: 100 };
  const settings = (title: string) => JSON.stringify({ title, overrides: { AAAA: { position }, BBBB: { position } } });
  put(study, "study.yaml", settings("First"));
  put(study, "a.csv", delayTable("AAAA", 2400));
  const preview = spawn(process.execPath, [CLI_PATH, "preview", study, "--port", "0"]);
  onTestFinished(() => void preview.kill());
  let log = "";
  preview.stderr.on("data", (text) => (log += text));
  const [line] = await once(createInterface(preview.stdout), "line");
  const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)!;
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const { page, faults } = await visit(browser, url, "");
  page.setDefaultTimeout(120_000);
  expect(await figureText(page, "stations")).toBe("1");

  put(study, "b.csv", delayTable("BBBB", 2410));
  await page.waitForSelector("[data-figure=stations]:text-is('2')");

  put(study, "study.yaml", "titel: x");
  await expect.poll(() => log, { timeout: 120_000 }).toMatch(/error: .*study\.yaml:1/);
  put(study, "study.yaml", settings("Second"));
  await page.waitForSelector(".study-title:text-is('Second')");
  expect(faults).toEqual([]);

  const [answer] = (await once(get(url, { headers: { host: "another.example" } }), "response")) as IncomingMessage[];
  expect(answer.resume().statusCode).toBe(403);
});
