import { expect, test } from "vitest";
import { rainCases, rainChances, rainSkill } from "../../lib/stats/rain/chance.js";
import { onsetComposite } from "../../lib/stats/rain/onset.js";
import { rainPeriods } from "../../lib/stats/rain/rain-periods.js";
import { accessibilityFaults } from "../support/browser.js";
import { choose, csvOf, expectColumn, expectFigure, libraryPw, siteIngredients } from "../support/page-actions.js";
import { openPage } from "../support/site-test.js";
import { siteRows } from "../support/site-files.js";
import { tucsonSite } from "../support/studies.js";

const tucson = await tucsonSite();

test("Tucson's onsets, chances and skill are the library's, for the rain that the reader counts", async () => {
  const rows = siteRows(tucson.site, "SA46/rain.arrow");
  const periods = rainPeriods(libraryPw(siteIngredients(tucson.site, "SA46")), {
    period: "day",
    timeMs: Float64Array.from(rows, (row) => Number(row.time)),
    rainMm: Float64Array.from(rows, (row) => row.rain_mm ?? NaN),
  });
  const { page } = await openPage(tucson, "rain.html");
  await choose(page, { wet: "5" });
  const composite = onsetComposite(periods, { wetMm: 5, drySpell: 2, reach: 7, alpha: 0.05 });
  expectColumn(
    await csvOf(page, "onset"),
    "lower_mm",
    composite.map(({ interval }) => interval[0]),
  );
  const cases = rainCases(periods, 5);
  expectColumn(
    await csvOf(page, "chance-pw"),
    "chance",
    rainChances(cases, "pwMm", 0.05).map(({ value }) => value),
  );
  await expectFigure(page, "skill-anomaly", 100 * rainSkill(cases, 0.05)[1].value);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test.each([
  ["from=2011-01-01&to=2011-12-30", "at least two years"],
  ["from=2011-06-01&to=2011-06-10&lang=es", "Nunca llueve tanto"],
])("%s gets a sentence and no NaN", async (query, sentence) => {
  const { page } = await openPage(tucson, `rain.html?${query}`);
  expect(await page.innerText("main")).toContain(sentence);
  expect(await page.innerHTML("main")).not.toMatch(/NaN|undefined|Infinity/);
});
