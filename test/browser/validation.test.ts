import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { comparePairs, pairSeries, type Pairs } from "../../lib/stats/compare.js";
import { toTimeSeries } from "../../lib/stats/series.js";
import {
  choose,
  csvOf,
  expectColumn,
  expectFigure,
  figureText,
  libraryPw,
  siteIngredients,
} from "../support/page-actions.js";
import { antexPaths, delaysOf, difference, realCase, referenceDelays, summarise } from "../support/real-cases.js";
import { runCli } from "../support/run-cli.js";
import { referencePath } from "../support/reference-data.js";
import { siteRows } from "../support/site-files.js";
import { builtSite, fillStudy, openPage } from "../support/site-test.js";
import { tucsonSite } from "../support/studies.js";

const tucson = await tucsonSite();
const ingredients = siteIngredients(tucson.site, "SA46");

async function expectStatistics(page: Page, kind: string, pairs: Pairs) {
  const { n, bias, deviation, rms, correlation, min, max } = comparePairs(pairs)!;
  for (const [name, value] of Object.entries({ pairs: n, bias, deviation, rms, correlation, min, max })) {
    await expectFigure(page, `${kind}-${name}`, value);
  }
}

test("GNSS against radiosondes follows the weather, the conversion and the dates", async () => {
  const { page } = await openPage(tucson, "validation.html");
  const fit = siteRows(tucson.site, "SA46/soundings.arrow").filter(({ flag }) => !flag);
  const ascents = toTimeSeries(fit.map((row) => ({ timeMs: Number(row.launch_ms), value: row.antenna_pw_mm })));
  await expectStatistics(page, "soundings", pairSeries(libraryPw(ingredients), ascents, 1_800_000));
  const afternoons = { ...ascents, values: fit.map((row) => (row.time % 86_400_000 === 0 ? row.antenna_pw_mm : NaN)) };
  const { bias } = comparePairs(pairSeries(libraryPw(ingredients), afternoons, 1_800_000))!;
  expect(await figureText(page, "soundings-day")).toContain(`+${bias.toFixed(1)}`);

  await choose(page, { met: "model", conversion: "emardson-derks", from: "2011-01-01" });
  const pw = libraryPw(ingredients, { source: "model", conversion: "emardson-derks" });
  const in2011 = toTimeSeries(
    fit.map((row) => ({
      timeMs: Number(row.launch_ms),
      value: row.launch_ms >= Date.parse("2011") ? row.antenna_pw_mm : NaN,
    })),
  );
  const pairs = pairSeries(pw, in2011, 1_800_000);
  await expectStatistics(page, "soundings", pairs);
  expectColumn(await csvOf(page, "soundings-scatter"), "pw_mm", pairs.values);
});

test("a card unfolds the cell that drew it", async () => {
  const { page } = await openPage(tucson, "validation.html");
  expect(await page.locator("main pre:visible").count()).toBe(0);
  await page.click("[data-card=weather-scatter] .unfold");
  expect(await page.innerText("[data-card=weather-scatter] pre")).toMatch(/function scatterCard.*Plot\.plot/s);
});

test("measured against modelled weather follows the conversion and the dates", async () => {
  const { page } = await openPage(tucson, "validation.html");
  await choose(page, { conversion: "metutil", from: "2012-06-01", to: "2012-09-30" });
  const [measured, model] = (["measured", "model"] as const).map((source) =>
    libraryPw(ingredients, { source, conversion: "metutil" }, "2012-06-01", "2012-09-30"),
  );
  const pairs = pairSeries(measured, model);
  await expectStatistics(page, "weather", pairs);
});

test("PW lies as near SuomiNet's own as was measured outside the project, and a lone producer is not set against itself", async () => {
  const { page } = await openPage(tucson, "validation.html?met=measured&to=2011-12-31");
  expect(await figureText(page, "published-bias")).toBe("+0.12");
  expect(await page.textContent("[data-comparison=delays] .empty")).toContain("Add RINEX observations");
});

test("a solved day's ZTD against the IGS's has the bias and RMS of the command's output", async () => {
  const roap = realCase("roap-2009-181");
  const files = [`days/${roap.folder}`, `days/antex/${roap.antex[0]}.atx.gz`, "reference/ztd/ROAP-2009-181.csv"];
  const site = await builtSite("roap-with-igs", (study) => fillStudy(study, files));
  const { page } = await openPage(site, "validation.html");
  const ours = delaysOf(runCli(["pw", referencePath("days", roap.folder), antexPaths(roap)[0]]).stdout);
  const { count, biasMm, rmsMm } = summarise(difference(ours.get("ROAP")!, referenceDelays().get("ROAP")!));
  await expectFigure(page, "delays-pairs", count);
  expect(Number((await figureText(page, "delays-bias")).replace("−", "-"))).toBeCloseTo(biasMm, 1);
  expect(Number(await figureText(page, "delays-rms"))).toBeCloseTo(rmsMm, 1);
});
