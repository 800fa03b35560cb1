import { statSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import type { QualityReport } from "../../lib/quality/report.js";
import { accessibilityFaults, settled } from "../support/browser.js";
import { choose, csvOf, expectColumn, expectFigure, figureText, pointAt, tooltipOf } from "../support/page-actions.js";
import { referencePath } from "../support/reference-data.js";
import { runCli } from "../support/run-cli.js";
import { builtSite, fillStudy, openPage, type BuiltSite } from "../support/site-test.js";
import { tucsonSite } from "../support/studies.js";

const real = (...names: string[]) => names.map((name) => `days/brus-cagz-2011-282-287/${name}.gz`);
// 9 October has no orbits, 10 to 12 are missing, 13 is good, and 14 ends at 15:00.
const OBSERVATIONS = real("cagz2820.11d", "cagz2860.11d", "cagz2870.11d");
const PRODUCTS = real("igs16573.sp3", "igs16574.sp3", "igs16575.sp3", "igs16576.sp3", "OLOAD_GO.BLQ");
const FILES = [...OBSERVATIONS, ...PRODUCTS, "days/antex/igs08_1719.atx.gz"];

let site: BuiltSite;
let reports: QualityReport[];

beforeAll(async () => {
  site = await builtSite("cagz-with-faults", (study) => fillStudy(study, FILES, "quality: { minHours: 20 }\n"));
  reports = JSON.parse(
    runCli(["qc", "--json", ...[...OBSERVATIONS.slice(1), ...PRODUCTS.slice(0, 4)].map((path) => referencePath(path))])
      .stdout,
  );
});

test("the calendar tells solved, flagged, failed and missing days apart, with reasons", async () => {
  const { page } = await openPage(site, "quality.html");
  const days = await csvOf(page, "station-days");
  expect(days.map((day) => day.status)).toEqual(["failed", "missing", "missing", "missing", "solved", "flagged"]);
  expect(days[0].reason).toMatch(/orbit/i);
  expect(days[5].reason).toMatch(/Only 15\.\d hours have data \(limit 20\)/);
  expect(await Promise.all(["solved", "flagged", "failed", "missing"].map((name) => figureText(page, name)))).toEqual([
    "1",
    "1",
    "1",
    "3",
  ]);
  expect(await page.textContent("[data-card=flagged-and-failed-days]")).toContain(days[0].reason);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("the figures over time are those of the qc command, and follow the dates", async () => {
  const { page } = await openPage(site, "quality.html");
  await choose(page, { from: "2011-10-13" });
  expect(await figureText(page, "failed")).toBe("0");
  expectColumn(
    await csvOf(page, "multipath"),
    "mp2_m",
    reports.map(({ mp2 }) => mp2!),
  );
  expectColumn(
    await csvOf(page, "slips"),
    "slips",
    reports.map(({ slips }) => slips),
  );
  const shownPercent = (await csvOf(page, "completeness")).map((day) => Number(day.complete_percent));
  shownPercent.forEach((percent, day) => expect(percent).toBeCloseTo(reports[day].percent!, 4));
});

test("a day's detail is small, and loads when the day is clicked", async () => {
  const { page, requested } = await openPage(site, "quality.html");
  const details = () => requested.filter((path) => path.includes("/days/"));
  expect(details()).toEqual(["data/CAGZ/days/2011-10-14.json"]);
  await pointAt(page, "station-days", 0.437, 0.28);
  expect(await tooltipOf(page, "station-days")).toEqual(["13 Oct 2011: Solved"]);
  await page.mouse.down();
  await page.mouse.up();
  await settled(page);
  expect(page.url()).toContain("day=2011-10-13");
  expect(details()[1]).toBe("data/CAGZ/days/2011-10-13.json");
  expect(statSync(join(site.site, details()[1])).size).toBeLessThan(50_000);
  expect(requested).not.toContain("data/CAGZ/series.arrow");
  await expectFigure(page, "mp1", reports[0].mp1!);
  await expectFigure(page, "complete", reports[0].percent!);
  const used = await page.textContent("[data-card=products-used]");
  for (const name of ["igs16574.sp3", "igs08_1719.atx", reports[0].antenna.split(" ")[0]]) expect(used).toContain(name);
});

test("the sky plot and the elevation plot hold the same residuals as the day's RMS", async () => {
  const { page } = await openPage(site, "quality.html?day=2011-10-13");
  const total = (rows: Record<string, string>[], term: (row: Record<string, string>) => number) =>
    rows.reduce((sum, row) => sum + term(row), 0);
  for (const card of ["residual-sky", "residuals-by-elevation"]) {
    const bins = await csvOf(page, card);
    const rmsMm = Math.sqrt(
      total(bins, (bin) => Number(bin.count) * Number(bin.rms_mm) ** 2) / total(bins, (bin) => Number(bin.count)),
    );
    expect(Math.abs(rmsMm - Number(await figureText(page, "phase-rms")))).toBeLessThan(0.15);
  }
  const satellites = new Set((await csvOf(page, "tracking-timeline")).map((run) => run.satellite));
  for (const { satellite } of reports[0].satellites.filter(({ satellite }) => satellite[0] === "G"))
    expect(satellites).toContain(satellite);
});

test("the sky plot has north up and east right: at 39° north, GPS leaves a hole towards the pole", async () => {
  const { page } = await openPage(site, "quality.html?day=2011-10-13");
  await pointAt(page, "mp1-sky", 0.5, 0.27);
  expect(await tooltipOf(page, "mp1-sky")).toEqual([]);
  await pointAt(page, "mp1-sky", 0.75, 0.5);
  const [, azimuthDeg] = /Azimuth ([\d.]+)°/.exec((await tooltipOf(page, "mp1-sky")).join(" "))!;
  expect(Math.abs(Number(azimuthDeg) - 90)).toBeLessThan(10);
});

test("a failed day shows its reason and what is known of it, in Spanish and on a phone", async () => {
  const { page } = await openPage(site, "quality.html?lang=es&day=2011-10-09", {
    viewport: { width: 360, height: 740 },
    colorScheme: "dark",
  });
  expect(await page.textContent(".day-verdict")).toMatch(/^\s*Fallido\..*órbita/is);
  expect(await page.textContent("[data-card=residual-sky]")).toContain("el día no se resolvió");
  expect(await page.textContent("[data-card=flagged-and-failed-days]")).toContain("horas tienen datos (límite: 20).");
  expect(await figureText(page, "hours")).toBe("24,0");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test.for(["quality", "positions"])("without observations, the %s page says which files would fill it", async (name) => {
  const { page } = await openPage(await tucsonSite(), `${name}.html`);
  expect(await page.locator("[data-card]:visible").allTextContents()).toEqual([
    expect.stringMatching(/RINEX observations.*SP3/s),
  ]);
});
