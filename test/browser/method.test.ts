import { expect, test } from "vitest";
import { CONVERSIONS, waterPerWetDelay } from "../../lib/atmosphere/conversions.js";
import { gmf } from "../../lib/atmosphere/gmf.js";
import { zenithHydrostaticDelayMm } from "../../lib/atmosphere/hydrostatic.js";
import { hydrostaticMapping } from "../../lib/atmosphere/mapping.js";
import { niell } from "../../lib/atmosphere/niell.js";
import { pressureRatio } from "../../lib/atmosphere/standard-atmosphere.js";
import { RAD_PER_DEG } from "../../lib/geodesy/constants.js";
import { durbinWatsonBounds } from "../../lib/stats/durbin-watson/bounds.js";
import { mjdFromYearDay } from "../../lib/time/calendar.js";
import { accessibilityFaults } from "../support/browser.js";
import { choose, csvOf, expectColumn, expectFigure, figureText } from "../support/page-actions.js";
import { openPage } from "../support/site-test.js";
import { tucsonSite } from "../support/studies.js";

const tucson = await tucsonSite();
const site = { latRad: 45 * RAD_PER_DEG, lonRad: 10 * RAD_PER_DEG, heightM: 300 };

test("the worked equations follow their inputs", async () => {
  const { page } = await openPage(tucson, "method.html");
  expect(await figureText(page, "factor")).toBe("0.15555");
  await choose(page, { ztd: "2450", pressure: "985", temperature: "295", rise: "20", latitude: "45", height: "300" });
  const zhdMm = zenithHydrostaticDelayMm(985 * pressureRatio(20), site);
  const pwMm = (2450 - zhdMm) * waterPerWetDelay(70.2 + 0.72 * 294.87);
  await expectFigure(page, "zhd", zhdMm);
  await expectFigure(page, "pw", pwMm);
  expect((await page.locator(".worked math").last().textContent())!.normalize("NFKC")).toContain(pwMm.toFixed(2));

  await choose(page, { conversion: "sapucci", humidity: "40" });
  await expectFigure(page, "factor", waterPerWetDelay(CONVERSIONS.sapucci.meanTemperatureK(294.87, 40)));
  await choose(page, { ztd: "2000", conversion: "emardson-derks" });
  expect(await page.textContent("[data-card=equations] .notice:visible")).toContain("negative value would be flagged");
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("the mapping functions follow the place, the day and the elevation", async () => {
  const { page } = await openPage(tucson, "method.html?latitude=45&height=300");
  await choose(page, { elevation: "5", longitude: "10", doy: "200", departure: "0" });
  const sine = Math.sin(5 * RAD_PER_DEG);
  const [byGmf, byNiell] = [gmf, niell].map((model) =>
    hydrostaticMapping(model(site, mjdFromYearDay(2011, 200)), sine),
  );
  expectColumn(await csvOf(page, "mapping-values"), "hydrostatic", [byGmf, byNiell, byGmf, 1 / sine]);
});

test("the published day is matched by metutil, which is 1.3 % above the default", async () => {
  const { page } = await openPage(tucson, "method.html?lang=es");
  expect(await figureText(page, "gpt-zhd")).toBe("1644,1");
  const rows = await csvOf(page, "published-day");
  expect(rows).toHaveLength(13);
  for (const row of rows) {
    expect(Math.abs(Number(row.metutil_pw_mm) - Number(row.published_pw_mm))).toBeLessThan(0.02);
    expect(Number(row.metutil_pw_mm) / Number(row.pw_mm)).toBeCloseTo(1.013, 2);
  }
});

test("the published Durbin–Watson table is recomputed at any α, and so is the reader's own test", async () => {
  const { page } = await openPage(tucson, "method.html");
  const rows = await csvOf(page, "published-tests");
  expect(rows.map((row) => Number(row.d_lower).toFixed(2))).toEqual(rows.map((row) => row.published_d_lower));
  expect(rows[1]).toMatchObject({
    station: "CONZ",
    zone: "maybe-positive",
    p_positive: expect.stringMatching(/^0\.021145/),
  });

  await choose(page, { alpha: "0.01", d: "2.9", n: "60", regressors: "5" });
  expectColumn(
    await csvOf(page, "published-tests"),
    "d_upper",
    rows.map((row) => durbinWatsonBounds(Number(row.n), 1, 0.01)!.upper),
  );
  const own = await csvOf(page, "own-test");
  expectColumn(own, "d_lower", [durbinWatsonBounds(60, 5, 0.01)!.lower]);
  expect(own[0].zone).toBe("negative");
});
