import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { aggregate } from "../../lib/stats/aggregate.js";
import { adjustedForMany } from "../../lib/stats/false-discovery.js";
import { parsePeriod, withoutPeriods } from "../../lib/stats/period.js";
import { analyseTrend, type TrendAnalysis } from "../../lib/stats/trend/analyse.js";
import type { ModelName } from "../../lib/stats/trend/design.js";
import { betterModel } from "../../lib/stats/trend/slopes.js";
import { verdictOf } from "../../lib/stats/trend/verdict.js";
import { accessibilityFaults, settled } from "../support/browser.js";
import {
  choose,
  csvOf,
  downloadOf,
  expectColumn,
  expectFigure,
  figureText,
  libraryPw,
  pointAt,
  siteIngredients,
  tooltipOf,
} from "../support/page-actions.js";
import { openPage } from "../support/site-test.js";
import { exampleSite, tucsonSite } from "../support/studies.js";

const tucson = await tucsonSite();
const ingredients = siteIngredients(tucson.site, "SA46");
const months = aggregate(libraryPw(ingredients), { by: "month" });

async function expectHeadline(page: Page, analysis: TrendAnalysis, name?: ModelName) {
  const model = name ? analysis[name]! : betterModel(analysis)!;
  const { slopePerYear } = name ? verdictOf(model, analysis.by, analysis.alpha) : analysis.verdict!;
  await expectFigure(page, "trend", slopePerYear.value);
  await expectFigure(page, "r-squared", 100 * model.rSquared);
  await expectFigure(page, "n", analysis.n);
}

describe("on ten years of Tucson", () => {
  test("every card holds the library's numbers", async () => {
    const { page } = await openPage(tucson, "trend.html");
    const analysis = analyseTrend(months, { by: "month" });
    const [line, seasonal] = [analysis.linear!, analysis.seasonal!];
    const [lineTest, tests] = [line.diagnostics!, seasonal.diagnostics!];
    await expectHeadline(page, analysis);
    await expectFigure(page, "p", analysis.verdict!.slopePerYear.p);
    const curve = [...seasonal.fitted, ...seasonal.forecast];
    expectColumn(
      await csvOf(page, "fit"),
      "prediction_upper_mm",
      curve.map((point) => point.prediction[1]),
    );
    expectColumn(
      await csvOf(page, "residuals"),
      "residual_mm",
      seasonal.fitted.map((point) => point.residual),
    );
    expectColumn(await csvOf(page, "autocorrelation"), "autocorrelation", tests.autocorrelation.byLag);
    expectColumn(await csvOf(page, "durbin-watson"), "d", [lineTest.durbinWatson.d, tests.durbinWatson.d]);
    expectColumn(await csvOf(page, "models"), "bic", [lineTest.bic, tests.bic]);
    const slopes = [seasonal.slope, tests.neweyWest.slope, tests.ar1!.slope].map((slope) => 12 * slope.interval[0]);
    expectColumn(await csvOf(page, "slopes"), "lower_mm_per_year", [
      ...slopes,
      analysis.verdict!.slopePerYear.interval[0],
      analysis.mannKendall!.intervalPerYear![0],
    ]);
    expectColumn(await csvOf(page, "stations"), "d", [lineTest.durbinWatson.d]);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test("the analysis follows every input, and the address brings it back", async () => {
    const { page } = await openPage(tucson, "trend.html");
    await choose(page, { from: "2010-03-10", to: "2013-08-20", met: "model", conversion: "thayer", coverage: "0.95" });
    await choose(page, { alpha: "0.01", model: "linear", forecast: "2" });
    const pw = libraryPw(ingredients, { source: "model", conversion: "thayer" }, "2010-03-10", "2013-08-20");
    const analysis = analyseTrend(aggregate(pw, { by: "month", minCoverage: 0.95 }), {
      by: "month",
      alpha: 0.01,
      forecastSteps: 24,
    });
    await expectHeadline(page, analysis, "linear");
    const { fitted, forecast } = analysis.linear!;
    const shown = (await csvOf(page, "fit")).filter((row) => row.fit_mm);
    expectColumn(
      shown,
      "confidence_lower_mm",
      [...fitted, ...forecast].map((point) => point.confidence[0]),
    );

    await choose(page, { by: "day", aggregation: "published-sum" });
    await page.reload();
    await settled(page);
    await expectHeadline(
      page,
      analyseTrend(aggregate(pw, { by: "day", method: "published-sum" }), { by: "day", alpha: 0.01 }),
      "linear",
    );
  });

  test("a click leaves a month out, and another brings it back", async () => {
    const { page } = await openPage(tucson, "trend.html");
    await pointAt(page, "fit", 0.2);
    const [monthName] = await tooltipOf(page, "fit");
    const click = async () => (await page.mouse.down(), await page.mouse.up(), await settled(page));
    await click();
    const month = new URL(page.url()).searchParams.get("without.SA46")!;
    expect(Date.parse(month)).toBe(Date.parse(`1 ${monthName} UTC`));
    const rest = aggregate(withoutPeriods(libraryPw(ingredients), [parsePeriod(month)!]), { by: "month" });
    const [whole, without] = [months, rest].map((rows) => analyseTrend(rows, { by: "month" }));
    expect(without.n).toBe(whole.n - 1);
    await expectHeadline(page, without);
    expectColumn(await csvOf(page, "stations"), "slope_mm_per_month", [without.linear!.slope.value]);
    await pointAt(page, "fit", 0.2);
    await click();
    await expectHeadline(page, whole);
  });

  test("the keyboard leaves a month out and adds a jump", async () => {
    const { page } = await openPage(tucson, "trend.html");
    await page.selectOption("select[name=without]", { label: "Aug 2011" });
    await page.focus("select[name=without]");
    for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
    await page.fill("input[name=steps]", "2015-01-01");
    await page.press("input[name=steps]", "Enter");
    await settled(page);
    const rows = months.filter((row) => row.timeMs !== Date.UTC(2011, 7));
    const analysis = analyseTrend(rows, { by: "month", stepsMs: [Date.UTC(2015, 0)] });
    await expectHeadline(page, analysis);
    const jumps = [analysis.linear!, analysis.seasonal!].map((model) => model.coefficients.at(-1)!.value);
    expectColumn(await csvOf(page, "models"), "step_2015-01-01_mm", jumps);
    await page.getByRole("button", { name: "remove Aug 2011" }).press("Enter");
    await settled(page);
    await expectFigure(page, "n", analysis.n + 1);
  });

  test.each([
    ["from=2010-01-01&to=2010-02-28", "too few values for a trend"],
    ["from=2010-01-01&to=2010-03-31", "cannot be tested"],
    ["from=2010-01-01&to=2010-03-31&lang=es", "sus residuos no se pueden probar"],
    ["by=year&without.SA46=<b>,2010&steps.SA46=1990-01-01,x", "A step was left out"],
  ])("%s gets a sentence and no NaN", async (query, sentence) => {
    const { page } = await openPage(tucson, `trend.html?${query}`);
    expect(await page.textContent("[data-card=verdict]")).toContain(sentence);
    expect(await page.innerHTML("main")).not.toMatch(/NaN|undefined|Infinity/);
  });
});

test("the example's table has every station from one series, and a change can be fitted as a jump", async () => {
  const example = await exampleSite();
  const { page, requested } = await openPage(example, "trend.html?station=ISPA");
  const stations = await csvOf(page, "stations");
  expectColumn(stations, "adjusted_p", adjustedForMany(stations.map(({ p }) => Number(p))));
  const counts = stations.map((row) => `${row.station} ${row.n}`);
  expect(counts).toEqual(["CHPI 24", "CONZ 24", "ISPA 24", "MDO1 24", "OHI2 21", "RIOP 23", "SCUB 22"]);
  expect(requested.filter((path) => path.endsWith("series.arrow"))).toEqual(["data/ISPA/series.arrow"]);
  expect((await downloadOf(page, "fit", "svg")).text).toMatch(/Simulated data.*Change in the data/s);

  const before = await figureText(page, "trend");
  await page.getByRole("checkbox", { name: "Fit a jump on 2 Jan 2011" }).check();
  await settled(page);
  const rows = aggregate(libraryPw(siteIngredients(example.site, "ISPA")), { by: "month" });
  await expectHeadline(page, analyseTrend(rows, { by: "month", stepsMs: [Date.UTC(2011, 0, 2)] }));
  expect(await figureText(page, "trend")).not.toBe(before);
});
