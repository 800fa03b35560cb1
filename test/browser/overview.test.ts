import { statSync } from "node:fs";
import { join } from "node:path";
import { mean, sum } from "d3";
import { expect, test } from "vitest";
import { convertToPw } from "../../lib/atmosphere/precipitable-water.js";
import { aggregate } from "../../lib/stats/aggregate.js";
import { anomalies } from "../../lib/stats/climatology.js";
import { settled } from "../support/browser.js";
import { STATION_COUNT } from "../support/many-stations.js";
import {
  choose,
  chosen,
  csvOf,
  expectColumn,
  expectFigure,
  libraryPw,
  pointAt,
  siteIngredients,
  tooltipOf,
} from "../support/page-actions.js";
import { openPage } from "../support/site-test.js";
import { exampleSite, manyStationsSite, tucsonSite } from "../support/studies.js";

test("a station's mean, coverage and seasons follow the dates, and its latest values the conversion", async () => {
  const tucson = await tucsonSite();
  const ingredients = siteIngredients(tucson.site, "SA46");
  const { page, requested } = await openPage(tucson, "index.html");
  await expectFigure(page, "mean", mean(Array.from(libraryPw(ingredients).values)));

  await choose(page, { from: "2011-01-01", to: "2011-12-31" });
  const year = Array.from(libraryPw(ingredients, {}, "2011-01-01", "2011-12-31").values).filter(Number.isFinite);
  await expectFigure(page, "mean", mean(year));
  await expectFigure(page, "coverage", (100 * year.length) / (365 * 48));
  const july = mean(Array.from(libraryPw(ingredients, {}, "2011-07-01", "2011-07-31").values))!;
  expectColumn(await csvOf(page, "stations"), "month_7_pw_mm", [july]);

  await choose(page, { met: "model", conversion: "metutil" });
  const rows = await csvOf(page, "recent-pw");
  expectColumn(
    rows,
    "pw_mm",
    convertToPw(ingredients, { source: "model", conversion: "metutil" }).pwMm.slice(-rows.length),
  );
  expectColumn(await csvOf(page, "recent-ztd"), "ztd_mm", ingredients.ztdMm.slice(-rows.length));
  expect(requested).not.toContain("data/SA46/series.arrow");
});

test("of 100 stations, one can be found by name or on the map, and only the chosen one is loaded", async () => {
  const site = await manyStationsSite();
  const { page, requested } = await openPage(site, "index.html");
  const files = requested.filter((path) => path.startsWith("data/"));
  expect(files.toSorted()).toEqual(["data/S000/recent.arrow", "data/monthly.arrow", "data/study.json"]);
  expect(sum(files, (path) => statSync(join(site.site, path)).size)).toBeLessThan(3e6);
  await expectFigure(page, "stations", STATION_COUNT);

  const names = page.locator("[data-card=stations] tbody th");
  const byMean = page.getByRole("button", { name: "Mean PW (mm)" });
  await byMean.press("Enter");
  await byMean.press("Enter");
  const wettest = (await csvOf(page, "stations")).sort((a, b) => Number(b.pw_mm) - Number(a.pw_mm))[0];
  expect(await names.first().textContent()).toContain(wettest.station);
  await page.getByLabel("Find a station").fill("ESTACION 71");
  await settled(page);
  expect(await names.allTextContents()).toEqual(["S071 · Estación 71"]);

  await pointAt(page, "map", 0.6, 0.4);
  const code = (await tooltipOf(page, "map"))[0].slice(0, 4);
  await page.mouse.down();
  await page.mouse.up();
  await settled(page);
  expect(await chosen(page, "station")).toBe(code);
  await expectFigure(page, "mean", mean(Array.from(libraryPw(siteIngredients(site.site, code)).values)));

  await choose(page, { map: "near" });
  await pointAt(page, "map", 0.5, 0.5);
  expect((await tooltipOf(page, "map"))[0]).toContain(code);
});

test("the map's slider shows each station's PW and anomaly on a day, and the address keeps the day", async () => {
  const example = await exampleSite();
  const { page } = await openPage(example, "index.html?at=2011-03-05");
  await choose(page, { show: "anomaly" });
  await page.press("input[name=at]", "ArrowRight");
  await settled(page);
  expect(new URL(page.url()).searchParams.get("at")).toBe("2011-03-06T00:00:00Z");
  const days = anomalies(aggregate(libraryPw(siteIngredients(example.site, "CONZ")), { by: "day" }), "day");
  const { value, anomaly } = days.find(({ timeMs }) => timeMs === Date.UTC(2011, 2, 6))!;
  const shown = (await csvOf(page, "map")).filter(({ station }) => station === "CONZ");
  expectColumn(shown, "pw_mm", [value]);
  expect(Number(shown[0].anomaly_mm)).toBeCloseTo(anomaly, 4);
});
