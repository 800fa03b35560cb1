import { describe, expect, test } from "vitest";
import { accessibilityFaults, settled } from "../support/browser.js";
import { FORMULA_NAME, MARKUP_CODE, MARKUP_NAME } from "../support/many-stations.js";
import { choose, chosen, csvOf, downloadOf, figureText, pointAt, tooltipOf } from "../support/page-actions.js";
import { MOST_REQUESTS, openPage } from "../support/site-test.js";
import { manyStationsSite, tucsonSite } from "../support/studies.js";

const PAGES = ["index", "day", "seasons", "trend", "evidence", "rain", "validation"];

describe.each(PAGES)("%s", (name) => {
  test("has no serious axe finding in light, nor in dark Spanish on a phone, where it fits", async () => {
    const { page, requested } = await openPage(await tucsonSite(), `${name}.html`);
    // Tucson has no references and no logged changes, which are a request each; two more are kept spare.
    expect(requested.length).toBeLessThanOrEqual(MOST_REQUESTS - 4);
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await page.locator(".simulated").count()).toBe(0);
    const phone = { colorScheme: "dark", viewport: { width: 360, height: 740 } } as const;
    const { page: small } = await openPage(await tucsonSite(), `${name}.html?lang=es`, phone);
    expect(await accessibilityFaults(small)).toEqual([]);
    expect(await small.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
    expect(await small.innerText("main")).not.toMatch(/NaN|undefined|Infinity|\b(the|and|with)\b/);
  });

  test("shows a name that looks like markup as text, says that it is simulated, and loads one station", async () => {
    const { page, requested } = await openPage(await manyStationsSite(), `${name}.html`);
    expect(await page.textContent("[name=station] option:checked")).toBe(`S000 · ${MARKUP_NAME}`);
    expect(await page.textContent(".study-title")).toBe(MARKUP_NAME);
    expect(await page.locator("img").count()).toBe(0);
    expect(await page.textContent(".simulated")).toContain("Simulated data");
    expect(requested.filter((path) => /^data\/S(?!000)/.test(path))).toEqual([]);
    await choose(page, { station: MARKUP_CODE });
    expect(await page.locator("img").count()).toBe(0);
  });
});

test("choices are kept in the URL, and carried to other pages and to the other language", async () => {
  const { page } = await openPage(await tucsonSite(), "seasons.html");
  await choose(page, { from: "2011-02-01", met: "model", conversion: "thayer" });
  const englishMean = await figureText(page, "mean");
  const follow = async (name: string) => {
    await Promise.all([page.waitForEvent("load"), page.getByRole("link", { name, exact: true }).press("Enter")]);
    await settled(page);
  };
  await follow("Validation");
  await follow("Español");
  const fields = [page.inputValue("[name=from]"), chosen(page, "met"), chosen(page, "conversion")];
  expect(await Promise.all(fields)).toEqual(["2011-02-01", "model", "thayer"]);
  await follow("Estacionalidad");
  expect(await page.getAttribute("html", "lang")).toBe("es");
  expect(await figureText(page, "mean")).toBe(englishMean.replace(".", ","));
  expect(await figureText(page, "wettest")).toMatch(/julio|agosto/);
});

test("unusable values in the URL give the defaults, and dates without data a sentence", async () => {
  const tucson = await tucsonSite();
  const { page: plain } = await openPage(tucson, "seasons.html");
  const query = "station=NONE&from=2011-02-30&to=&met=constructor&by=week&coverage=7&lang=toString";
  const { page } = await openPage(tucson, `seasons.html?${query}`);
  expect(await page.textContent("main")).toBe(await plain.textContent("main"));
  await choose(page, { from: "2015-01-01", to: "2012-01-01" });
  expect(await page.textContent("[data-card=no-water]")).toContain("no values in these dates");
});

test("downloads keep users' text as text, and say that they are simulated", async () => {
  const { page } = await openPage(await manyStationsSite(), "index.html");
  const rows = await csvOf(page, "stations");
  expect(rows.slice(0, 2).map(({ name }) => name)).toEqual([MARKUP_NAME, `'${FORMULA_NAME}`]);
  expect(new Set(rows.map(({ simulated }) => simulated))).toEqual(new Set(["true"]));

  await pointAt(page, "recent-pw", 0.5);
  expect(await tooltipOf(page, "recent-pw")).toHaveLength(2);
  const { name, text } = await downloadOf(page, "recent-pw", "svg");
  expect(name).toBe("simulated-S000-recent-pw.svg");
  expect(text).not.toContain("var(--blue)");
  const parsed = await page.evaluate((source) => {
    const file = new DOMParser().parseFromString(source, "image/svg+xml");
    return { strays: file.querySelectorAll("parsererror, img").length, words: file.documentElement.textContent };
  }, text);
  expect(parsed.strays).toBe(0);
  expect(parsed.words).toContain(`Simulated data · ${MARKUP_NAME}`);
  expect(parsed.words).toContain("PW (mm)");
});

test("a page says which files would fill what it lacks, and gives the study's reason for an excluded period", async () => {
  const { page } = await openPage(await manyStationsSite(), "seasons.html");
  expect(await page.textContent("[data-card=rain]")).toContain("Add a gauge's daily or hourly totals");
  expect(await page.textContent("[data-card=flagged-periods]")).toContain(`excludes: ${MARKUP_NAME}`);
  await choose(page, { station: "S002", met: "measured" });
  expect(await page.textContent("[data-card=no-water]")).toContain("RINEX met files");
});

test.each(["calendar", "pw-by-month"])("the keyboard unfolds the cell behind %s, and folds it again", async (name) => {
  const { page } = await openPage(await tucsonSite(), "seasons.html");
  const [button, shown] = [page.locator(`[data-card=${name}] .unfold`), page.locator("pre:visible")];
  expect(await shown.count()).toBe(0);
  await button.press("Enter");
  expect(await shown.innerText()).toMatch(name === "calendar" ? /"calendar"[^]*Plot\.plot/ : /pw-by-[^]*Plot\.plot/);
  expect(await button.getAttribute("aria-expanded")).toBe("true");
  await button.press("Enter");
  expect(await shown.count()).toBe(0);
});
