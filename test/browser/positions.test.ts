import { sum } from "d3";
import { beforeAll, expect, test } from "vitest";
import type { PositionAnalysis } from "../../lib/positions/positions.js";
import { openStudy } from "../../lib/study/open-study.js";
import { studyPositions } from "../../lib/study/positions.js";
import { SILENT } from "../../lib/study/reporter.js";
import { accessibilityFaults, settled } from "../support/browser.js";
import { choose, csvOf, expectColumn, expectFigure, pointAt, tooltipOf } from "../support/page-actions.js";
import { builtSite, fillStudy, openPage, type BuiltSite } from "../support/site-test.js";

const FILES = ["days/brus-cagz-2011-282-287", "days/antex/igs08_1719.atx.gz"];
// Six days give no real velocity and hold no real step, but these settings make the page show both.
const SETTINGS = `estimator: { mode: network }
frame: { minSpanYears: 0.01 }
steps: [{ stations: [CAGZ], date: 2011-10-12, reason: "<b>New mast</b>" }]
`;

let site: BuiltSite;
let analysis: PositionAnalysis;
const ofStation = <Row extends { station: string }>(rows: Row[], id: string) =>
  rows.filter(({ station }) => station === id);

beforeAll(async () => {
  site = await builtSite("brus-cagz-network", (study) => fillStudy(study, FILES, SETTINGS));
  analysis = await studyPositions(await openStudy(site.study, SILENT));
});

test("the series, repeatability and velocity are the library's", async () => {
  const { page } = await openPage(site, "positions.html");
  const [daily, [motion]] = [ofStation(analysis.daily, "BRUS"), ofStation(analysis.stations, "BRUS")];
  expect(daily).toHaveLength(6);
  for (const [place, axis] of ["east", "north", "up"].entries()) {
    const rows = await csvOf(page, `position-${axis}`);
    expectColumn(
      rows,
      `${axis}_mm`,
      daily.map(({ enuMm }) => enuMm[place]),
    );
    expectColumn(
      rows,
      `${axis}_sigma_mm`,
      daily.map(({ sigmaEnuMm }) => sigmaEnuMm[place]),
    );
    await expectFigure(page, `repeatability-${axis}`, motion.repeatabilityEnuMm![place]);
    await expectFigure(page, `velocity-${axis}`, motion.velocity!.enuMmPerYear[place]);
  }
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("a station with a step shows it, and its days scatter evenly about the fitted motion", async () => {
  const { page } = await openPage(site, "positions.html");
  await page.click("[data-card=repeatability] button:text-is('CAGZ')");
  await settled(page);
  const [{ steps }] = ofStation(analysis.stations, "CAGZ");
  expectColumn(await csvOf(page, "position-steps"), "step_up_mm", [steps[0].enuMm[2]]);
  expect(await page.textContent("[data-card=position-steps]")).toContain("<b>New mast</b>");
  const rows = (await csvOf(page, "position-up")).filter((row) => row.outlier === "0");
  const weight = (row: Record<string, string>) => Number(row.up_sigma_mm) ** -2;
  expect(sum(rows, (row) => weight(row) * Number(row.up_less_fit_mm)) / sum(rows, weight)).toBeCloseTo(0, 2);
  await choose(page, { origin: "fit" });
  await pointAt(page, "position-up", 0.1);
  const [date, value] = await tooltipOf(page, "position-up");
  expect(date).toBe("9 Oct 2011");
  expect(Number.parseFloat(value.replace("−", "-"))).toBeCloseTo(Number(rows[0].up_less_fit_mm), 1);
});

test.for(["daily", "combined"])(
  "the Helmert residuals and parameters of the %s solutions are the library's",
  async (solution) => {
    const { page } = await openPage(site, "positions.html");
    await choose(page, { solution });
    const ties = analysis.ties.filter((tie) => tie.solution === solution);
    const residuals = ofStation(
      ties.flatMap((tie) => tie.residuals),
      "BRUS",
    );
    expectColumn(
      await csvOf(page, "helmert-residuals"),
      "residual_north_mm",
      residuals.map(({ enuMm }) => enuMm[1]),
    );
    const parameters = await csvOf(page, "helmert-parameters");
    expectColumn(
      parameters,
      "translation_z_mm",
      ties.map((tie) => tie.parameters.translationMm![2]),
    );
    expectColumn(parameters, "days", solution === "daily" ? [1, 1, 1, 1, 1, 1] : [6]);
  },
);

test("the Quality page gives each day's share of fixed ambiguities", async () => {
  const { page } = await openPage(site, "quality.html");
  const counts = ofStation(analysis.daily, "BRUS").map(({ ambiguities }) => ambiguities!);
  const percents = counts.map(({ fixed, total }) => (100 * fixed) / total);
  expectColumn(await csvOf(page, "fix-rate"), "fixed_percent", percents);
});

test("the fix rates follow the dates, in Spanish and on a phone", async () => {
  const { page } = await openPage(site, "positions.html?lang=es", {
    viewport: { width: 360, height: 740 },
    colorScheme: "dark",
  });
  await choose(page, { to: "2011-10-11" });
  const counts = ofStation(analysis.daily, "BRUS")
    .slice(0, 3)
    .map(({ ambiguities }) => ambiguities!);
  expectColumn(
    await csvOf(page, "fix-rates"),
    "fixed",
    counts.map(({ fixed }) => fixed),
  );
  const percent = (100 * sum(counts, ({ fixed }) => fixed)) / sum(counts, ({ total }) => total);
  expect(await page.textContent("[data-card=fix-rates] header")).toMatch(
    new RegExp(`Ambigüedades fijadas.*${percent.toFixed(1).replace(".", ",")}`, "s"),
  );
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
  expect(await accessibilityFaults(page)).toEqual([]);
});
