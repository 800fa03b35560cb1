import { readFileSync } from "node:fs";
import { tableFromIPC } from "apache-arrow";
import { csvParse } from "d3";
import { expect, test } from "vitest";
import { DATA_SERVICES } from "../../lib/site/contract/data-services.js";
import { accessibilityFaults } from "../support/browser.js";
import { downloadOf } from "../support/page-actions.js";
import { runCli } from "../support/run-cli.js";
import { openPage } from "../support/site-test.js";
import { exampleSite, realDaysSite } from "../support/studies.js";

test("the series as CSV is what the pw command prints, and its provenance names the inputs", async () => {
  const built = await realDaysSite("zimm-2015-235-236");
  const { page } = await openPage(built, "downloads.html");
  const [saved, printed] = [
    csvParse((await downloadOf(page, "station-files", "csv")).text),
    csvParse(runCli(["pw", built.study]).stdout),
  ];
  expect(saved.columns).toEqual(printed.columns);
  expect(saved.map(({ time, met_source }) => [time, met_source])).toEqual(
    printed.map(({ time, met_source }) => [time, met_source]),
  );
  saved.forEach((row, index) => expect(Number(row.pw_mm)).toBeCloseTo(Number(printed[index].pw_mm), 2));
  expect(await page.textContent("[data-card=provenance]")).toMatch(/ZIMM2350\.15O.*igs18590\.sp3.*zimm2350\.15m/s);
  const services = await page.textContent("[data-card=data-services]");
  for (const { terms, credit } of DATA_SERVICES) expect(services).toContain(terms.en + credit);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("every file that the example offers says that it is simulated, in its name and in its content", async () => {
  const { page } = await openPage(await exampleSite(), "downloads.html?station=CHPI");
  const links = await page.locator(".file-links > *").all();
  expect(links.length).toBeGreaterThan(10);
  for (const link of links) {
    const [file] = await Promise.all([page.waitForEvent("download"), link.click()]);
    const [name, bytes] = [file.suggestedFilename(), readFileSync(await file.path())];
    expect(name).toMatch(/^simulated-/);
    if (name.endsWith(".arrow")) expect(tableFromIPC(bytes).schema.metadata.get("simulated"), name).toBe("true");
    else if (name.endsWith(".json")) expect(JSON.parse(String(bytes)).simulated, name).toBe(true);
    else expect(new Set(csvParse(String(bytes)).map((row) => row.simulated)), name).toEqual(new Set(["true"]));
    // Chromium drops downloads that follow one another too closely.
    await page.waitForTimeout(150);
  }
});
