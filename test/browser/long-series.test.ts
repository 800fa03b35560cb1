import { range } from "d3";
import { expect, test } from "vitest";
import { aggregate } from "../../lib/stats/aggregate.js";
import { isoTime } from "../../lib/time/calendar.js";
import { choose, csvOf, expectColumn, libraryPw, siteIngredients } from "../support/page-actions.js";
import { put } from "../support/simulated-study.js";
import { builtSite, openPage } from "../support/site-test.js";

const EPOCHS_AN_HOUR = 6;
const [START_MS, EPOCHS] = [Date.UTC(2010, 0, 1), 3 * 365 * 24 * EPOCHS_AN_HOUR];

/** The delay climbs 10 mm through each hour, so an hour's first epoch is far from its mean. */
const longSite = () =>
  builtSite("long-series", (study) => {
    const row = (epoch: number) =>
      `AAAA,${isoTime(START_MS + epoch * 600_000)},${(2420 + 2 * (epoch % EPOCHS_AN_HOUR) + 40 * Math.sin(epoch / 5000)).toFixed(1)}\n`;
    put(study, "delays.csv", `station,time,ztd_mm\n${range(EPOCHS).map(row).join("")}`);
    const position = { latDeg: 5, lonDeg: 10, heightM: 100 };
    put(study, "study.yaml", JSON.stringify({ simulated: true, overrides: { AAAA: { position } } }));
  });

test("a long series starts hourly and says so, and comes in full for a year or on request", async () => {
  const built = await longSite();
  const { page, requested } = await openPage(built, "trend.html?forecast=0");
  const loaded = () => requested.filter((path) => /AAAA\/(series|hourly|years)/.test(path));
  const ingredients = siteIngredients(built.site, "AAAA");
  const means = (series: ReturnType<typeof libraryPw>) => aggregate(series, { by: "month" }).map(({ value }) => value);
  const expectMonths = (expected: number[]) =>
    expect
      .poll(async () => (expectColumn(await csvOf(page, "fit"), "pw_mm", expected), true), { timeout: 30_000 })
      .toBe(true);

  const all = libraryPw(ingredients);
  const isFirst = (_: number, row: number) => row % EPOCHS_AN_HOUR === 0;
  const hourly = means({ timeMs: all.timeMs.filter(isFirst), values: Float64Array.from(all.values).filter(isFirst) });
  const shown = await csvOf(page, "fit");
  expect(shown).toHaveLength(36);
  shown.forEach((row, month) => expect(Number(row.pw_mm)).toBeCloseTo(hourly[month], 2));
  expect([loaded(), await page.isVisible(".hourly")]).toEqual([["data/AAAA/hourly.arrow.gz"], true]);

  await choose(page, { from: "2012-02-01" });
  await expectMonths(means(libraryPw(ingredients, {}, "2012-02-01")));
  expect([loaded().slice(1), await page.isVisible(".hourly")]).toEqual([["data/AAAA/years/2012.arrow.gz"], false]);

  await choose(page, { from: "2010-01-01" });
  await page.click(".hourly button");
  await expectMonths(means(all));
  expect(await page.isVisible(".hourly")).toBe(false);
});

test("the Day page of a long series shows every epoch, up to the midnight that ends a year", async () => {
  const built = await longSite();
  const { page, requested } = await openPage(built, "day.html?day=2011-12-31&year=none");
  const { values } = libraryPw(siteIngredients(built.site, "AAAA"), {}, "2011-12-31", "2011-12-31");
  const shown = await csvOf(page, "day-pw");
  expectColumn(shown.slice(0, -1), "pw_mm", values);
  expect(shown.at(-1)!.time).toBe("2012-01-01T00:00:00Z");
  expect(requested.filter((path) => /AAAA\/(series|years)/.test(path))).toEqual(["data/AAAA/years/2011.arrow.gz"]);
});
