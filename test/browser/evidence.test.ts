import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { seededRandom } from "../../lib/simulate/random.js";
import { aggregate } from "../../lib/stats/aggregate.js";
import { differencesFrom, valuesBy } from "../../lib/stats/resolution.js";
import { toTimeSeries } from "../../lib/stats/series.js";
import { analyseTrend } from "../../lib/stats/trend/analyse.js";
import { isoTime } from "../../lib/time/calendar.js";
import { ar1Noise } from "../stats/made-noise.js";
import { accessibilityFaults, settled } from "../support/browser.js";
import { choose, csvOf, expectColumn, expectFigure, libraryPw, siteIngredients } from "../support/page-actions.js";
import { builtSite, openPage } from "../support/site-test.js";
import { tucsonSite } from "../support/studies.js";

const STEP_MS = Date.UTC(2012, 5, 10);

/** Five simulated years at two neighbours that share their weather. One of them jumps by about 1.3 mm of PW. */
function writeNeighbours(folder: string) {
  const random = seededRandom(1);
  const lines = ar1Noise(random, 4 * 1826, 0.97, 30).flatMap((weatherMm, row) => {
    const timeMs = Date.UTC(2010, 0, 1, 6 * row);
    return [["JUMP", timeMs >= STEP_MS ? 8 : 0] as const, ["FLAT", 0] as const].map(
      ([station, stepMm]) =>
        `${station},${isoTime(timeMs)},${(2480 + weatherMm + stepMm + 2 * random.normal()).toFixed(1)}`,
    );
  });
  writeFileSync(join(folder, "delays.csv"), ["station,time,ztd_mm", ...lines].join("\n"));
  const place = (lonDeg: number) => `{ position: { latDeg: -2, lonDeg: ${lonDeg}, heightM: 20 } }`;
  writeFileSync(join(folder, "study.yaml"), `overrides:\n  JUMP: ${place(-80)}\n  FLAT: ${place(-80.2)}\n`);
}

test("Tucson's seasons, noise models and spectrum are the library's, and the reader can overrule them", async () => {
  const tucson = await tucsonSite();
  const months = aggregate(libraryPw(siteIngredients(tucson.site, "SA46")), { by: "month" });
  const { verdict, evidence } = analyseTrend(months, { by: "month" });
  const { page } = await openPage(tucson, "evidence.html");
  await expectFigure(page, "trend", verdict!.slopePerYear.value);
  await expectFigure(page, "years", Math.ceil(verdict!.yearsNeeded!));
  expectColumn(
    await csvOf(page, "harmonics"),
    "bic",
    evidence!.harmonics.map(({ bic }) => bic),
  );
  expectColumn(
    await csvOf(page, "noise"),
    "p",
    evidence!.noise.map(({ slopePerYear }) => slopePerYear.p),
  );
  expectColumn(
    await csvOf(page, "spectrum"),
    "power_mm2_year",
    evidence!.spectrum.map(({ power }) => power),
  );
  expect(await accessibilityFaults(page)).toEqual([]);

  await choose(page, { harmonics: "3", noise: "flicker-white" });
  const overruled = analyseTrend(months, { by: "month", harmonics: 3, noise: "flicker-white" }).evidence!;
  expectColumn(
    await csvOf(page, "level"),
    "upper_mm",
    overruled.levels.map(({ confidence }) => confidence[1]),
  );
});

test("a neighbour shows a step, which the reader can reject on both pages", async () => {
  const site = await builtSite("neighbours", writeNeighbours);
  const [jump, flat] = ["JUMP", "FLAT"].map((station) => libraryPw(siteIngredients(site.site, station)));
  const differences = differencesFrom(jump, toTimeSeries(valuesBy(flat, "day")));
  const { verdict, changePoints } = analyseTrend(aggregate(jump, { by: "month" }), { by: "month", differences });
  expect(changePoints).toMatchObject([{ timeMs: STEP_MS }]);

  const { page } = await openPage(site, "evidence.html?station=JUMP");
  expect(await page.locator("[data-card=steps]").count()).toBe(0);
  await choose(page, { reference: "FLAT" });
  await expectFigure(page, "trend", verdict!.slopePerYear.value);
  await expectFigure(page, "stepless", verdict!.withoutSteps!.slopePerYear.value);
  const box = page.getByRole("checkbox", { name: "Allow for the step of 10 Jun 2012" });
  await box.press("Space");
  await settled(page);
  await expectFigure(page, "trend", verdict!.withoutSteps!.slopePerYear.value);
  expect(await box.evaluate((own) => own === document.activeElement)).toBe(true);

  await page.getByRole("navigation").getByRole("link", { name: "Trend" }).click();
  await box.waitFor();
  await settled(page);
  await expectFigure(page, "trend", verdict!.withoutSteps!.slopePerYear.value);
  await box.press("Space");
  await settled(page);
  await expectFigure(page, "trend", verdict!.slopePerYear.value);
});
