import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { csvParse, mean } from "d3";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { readObservations } from "../../lib/formats/rinex/read-observations.js";
import { accessibilityFaults, settled } from "../support/browser.js";
import { choose, csvOf, downloadOf, expectFigure } from "../support/page-actions.js";
import { asUbx } from "../support/receiver-logs.js";
import { referencePath } from "../support/reference-data.js";
import { runCli } from "../support/run-cli.js";
import { dayFiles, put, STATIONS } from "../support/simulated-study.js";
import { openPage } from "../support/site-test.js";
import { CSV_LINK, poliPaths } from "../support/solve-page.js";
import { failOnWarning, scratchFolder, textSource } from "../support/sources.js";
import { exampleSite } from "../support/studies.js";

const site = await exampleSite();
const POLI = poliPaths();
const OBSERVATIONS = POLI.find((path) => path.endsWith("23d.gz"))!;

async function give(page: Page, paths: string[]) {
  await page.setInputFiles("input[type=file]", paths);
  await settled(page);
}

async function saved(page: Page, link = CSV_LINK) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(link)]);
  return readFileSync(await file.path(), "utf8");
}

/** Browsers and Node may round a sine differently, so the last digit may differ. */
async function expectCommandsRows(page: Page, flags: string[]) {
  const [shown, printed] = [csvParse(await saved(page)), csvParse(runCli(["pw", ...POLI, ...flags]).stdout)];
  expect(shown.columns).toEqual(printed.columns);
  expect(shown.map(({ time }) => time)).toEqual(printed.map(({ time }) => time));
  expect(printed).toHaveLength(289);
  for (const column of ["ztd_mm", "pw_mm"]) {
    const gapsMm = shown.map((row, index) => Math.abs(Number(row[column]) - Number(printed[index][column])));
    expect(Math.max(...gapsMm)).toBeLessThan(0.02);
  }
  return printed.map((row) => Number(row.pw_mm));
}

test("a real day gives the command's rows for each setting, and a pinned run their difference", async () => {
  const { page, requested } = await openPage(site, "solve.html");
  const asked = requested.length;
  await give(page, POLI);
  const before = await expectCommandsRows(page, []);
  await expectFigure(page, "mean-pw", mean(before));
  // The example's own data is simulated, and this is not.
  expect(await page.isVisible("header .simulated")).toBe(false);
  expect((await downloadOf(page, "residual-sky", "csv")).name).toBe("POLI-residual-sky.csv");

  await page.click("text=Pin this run");
  await choose(page, { cutoff: "20", systems: "G", mapping: "niell", conversion: "thayer" });
  const flags = ["--cutoff", "20", "--systems", "G", "--mapping", "niell", "--conversion", "thayer"];
  const after = await expectCommandsRows(page, flags);
  await expectFigure(page, "pinned-bias", mean(after)! - mean(before)!);
  expect(Number((await csvOf(page, "residuals-by-elevation"))[0].elevation_deg)).toBe(22.5);
  expect(requested.slice(asked)).toEqual([]);
  expect(await saved(page, "text=SINEX_TRO")).toMatch(/^%=TRO 2\.00 .*POLI.*%=ENDTRO\n$/s);
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("observations alone list the products to download, which join them; the work can be cancelled", async () => {
  const { page } = await openPage(site, "solve.html");
  await give(page, [OBSERVATIONS]);
  expect(await page.textContent("[data-card=file-uses] tbody")).toMatch(/poli0071\.23d\.gzObservationsPOLI7 Jan 2023/);
  const links = await page.locator("[data-card=missing-files] tr:has-text('Needed') .prose a").allTextContents();
  expect(links).toEqual(["COD0MGXFIN_20230070000_01D_05M_ORB.SP3.gz", "igs20.atx"]);

  // Clicked from within the page, as soon as the work starts.
  await page.evaluate(`new MutationObserver((_, observer) => {
    observer.disconnect();
    setTimeout(() => document.querySelector(".solving button").click());
  }).observe(document.querySelector(".solving"), { attributeFilter: ["aria-busy"] })`);
  await give(
    page,
    POLI.filter((path) => path !== OBSERVATIONS),
  );
  expect(await page.textContent(".solving [role=status]")).toBe("Cancelled.");
  expect(await page.locator(CSV_LINK).count()).toBe(0);
  await page.click("text=Solve again");
  await page.waitForSelector(CSV_LINK);
  expect(await page.textContent("[data-card=missing-files]")).not.toContain("Needed");
});

test("a dropped file is taken, and a NetCDF-4 file fetches its reader from the site", async () => {
  const { page } = await openPage(site, "solve.html");
  const bytes = [...readFileSync(referencePath("formats/era5-netcdf4/paris_single_202401.nc"))];
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(content)], "paris.nc"));
    return transfer;
  }, bytes);
  await page.dispatchEvent("main", "drop", { dataTransfer });
  expect(await page.textContent("[data-card=file-uses] tbody")).toMatch(/paris\.ncReanalysis.*Jan 2024/);
});

test("wrong, huge and damaged files give the command's messages", async () => {
  const folder = scratchFolder();
  const packed = readFileSync(OBSERVATIONS);
  const contents = {
    "cut.23d.gz": packed.subarray(0, 20_000),
    "damaged.sp3.gz": Buffer.from(gzipSync("#dP2023")).fill(7, 12, 16),
    "huge.gz": packed,
    "login.23d.Z": "<!DOCTYPE html><title>Log in</title>",
    "<img src=x>.txt": "Nothing to read.\n",
    "swollen.gz": gzipSync(Buffer.concat(Array(20).fill(gzipSync(Buffer.alloc(10_000_000))))),
  };
  const paths = Object.entries(contents).map(
    ([name, bytes]) => (writeFileSync(join(folder, name), bytes), join(folder, name)),
  );
  truncateSync(join(folder, "huge.gz"), 2_100_000_000);
  const { page } = await openPage(site, "solve.html");
  await give(page, paths);
  const printed = runCli(["pw", folder])
    .stderr.replaceAll(`${folder}/`, "")
    .replace(/^(warning|error): /gm, "");
  const messages = await page.locator("[data-card=messages] li").allTextContents();
  expect(messages.toSorted()).toEqual(
    printed
      .split("\n")
      .filter((line) => line && !line.startsWith("Solving"))
      .sort(),
  );
  for (const path of paths) expect(messages.join()).toContain(basename(path));
});

test("the simulated day is labelled wherever it shows, in Spanish and on a phone", async () => {
  const phone = { viewport: { width: 360, height: 740 }, colorScheme: "dark" } as const;
  const { page } = await openPage(site, "solve.html?lang=es", phone);
  await page.click("text=Probar un día simulado");
  expect(new Set(csvParse(await saved(page)).map((row) => row.simulated))).toEqual(new Set(["true"]));
  await settled(page);
  expect(await page.locator(".day-verdict:visible").innerText()).toMatch(/^Datos simulados/);
  expect((await downloadOf(page, "pw", "svg")).text).toContain("Datos simulados");
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(360);
  expect(await accessibilityFaults(page)).toEqual([]);

  await choose(page, { mapping: "vmf1" });
  expect(await page.textContent("[data-card=messages]")).toMatch(/SIMU 2011-01-02: sin resolver.*Ninguna estación/s);
  expect(await page.locator(CSV_LINK).count()).toBe(0);
});

test("no other page loads the solver", async () => {
  const { requested } = await openPage(site, "quality.html");
  const scripts = requested
    .filter((path) => path.endsWith(".js"))
    .map((path) => readFileSync(join(site.site, path), "utf8"));
  expect(scripts.filter((script) => script.includes("END OF ANTENNA"))).toEqual([]);
  expect(requested.filter((path) => /\bsolver?\b/.test(path))).toEqual([]);
  const solver = (await openPage(site, "solve.html")).requested.find((path) => path.includes("workers/solve"))!;
  expect(readFileSync(join(site.site, solver), "utf8")).toContain("END OF ANTENNA");
});

test("a u-blox log is solved once its antenna is said to be uncalibrated, and its rows are flagged", async () => {
  const folder = scratchFolder();
  const [rinex, ...products] = dayFiles(0, STATIONS.slice(0, 1));
  const log = Buffer.concat(asUbx(readObservations(textSource(rinex.text), failOnWarning), ["G1C", "G2W"]));
  const { page } = await openPage(site, "solve.html");
  await give(page, [put(folder, "roof.ubx", log), ...products.map(({ name, text }) => put(folder, name, text))]);
  expect(await page.isVisible(CSV_LINK)).toBe(false);
  await page.getByLabel("Uncalibrated antenna").check();
  await settled(page);
  const rows = csvParse(await saved(page));
  expect(new Set(rows.map(({ station, flags }) => `${station} ${flags}`))).toEqual(
    new Set(["ROOF antenna_uncalibrated"]),
  );
  expect(Math.abs(Number(rows[144].ztd_mm) - STATIONS[0].ztdMm(43_200))).toBeLessThan(20);
});
