// What a reader does on a page, and what the reader sees.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3";
import type { Page } from "playwright-core";
import { expect } from "vitest";
import { readArrow } from "../../lib/site/contract/read-arrow.js";
import { INGREDIENTS, ingredientsOf } from "../../lib/site/contract/series.js";
import type { Ingredients } from "../../lib/atmosphere/ingredients.js";
import { acceptedPwMm, convertToPw, type PwOptions } from "../../lib/atmosphere/precipitable-water.js";
import type { TimeSeries } from "../../lib/stats/series.js";
import { settled } from "./browser.js";

/** Sets selects and date fields by name, one after another. */
export async function choose(page: Page, choices: Record<string, string>) {
  for (const [name, value] of Object.entries(choices)) {
    const select = page.locator(`select[name=${name}]`);
    if ((await select.count()) === 0) await page.fill(`input[name=${name}]`, value);
    else {
      const keys = await select
        .locator("option")
        .evaluateAll((all) => all.map((one) => one.dataset.key ?? one.getAttribute("value")));
      expect(keys).toContain(value);
      await select.selectOption({ index: keys.indexOf(value) });
    }
    await settled(page);
  }
}

/** What a select has chosen, as the address would give it. */
export const chosen = (page: Page, name: string) => page.getAttribute(`[name=${name}] option:checked`, "data-key");

export const figureText = async (page: Page, name: string) => (await page.textContent(`[data-figure=${name}]`))!;

/** That an English headline figure is the expected number, rounded to the digits that it shows. */
export async function expectFigure(page: Page, name: string, expected: number | undefined) {
  const text = (await figureText(page, name)).replace("−", "-").replace(/[,%]/g, "");
  const halfDigit = 0.5 * 10 ** -(text.split(".")[1]?.length ?? 0);
  expect(Math.abs(Number(text) - expected!), `${name} shows ${text}, not ${expected}`).toBeLessThan(halfDigit * 1.001);
}

export async function downloadOf(page: Page, card: string, format: "csv" | "svg") {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.click(`[data-card=${card}] [data-download=${format}]`),
  ]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

export const csvOf = async (page: Page, card: string) => csvParse((await downloadOf(page, card, "csv")).text);

/** That a downloaded column holds these numbers, with an empty cell for each NaN. */
export function expectColumn(rows: Record<string, string | undefined>[], column: string, expected: ArrayLike<number>) {
  expect(rows.length).toBeGreaterThan(0);
  expect(rows.length).toBe(expected.length);
  const isRight = (cell: string | undefined, value: number) =>
    Number.isNaN(value) ? cell === "" : cell !== "" && Math.abs(Number(cell) - value) <= 1e-6 * (1 + Math.abs(value));
  expect(rows.filter((row, index) => !isRight(row[column], expected[index])).slice(0, 3)).toEqual([]);
}

/** Moves the pointer to a place on a card's chart, given as shares of its width and height. */
export async function pointAt(page: Page, card: string, across: number, down = 0.5) {
  const chart = page.locator(`[data-card=${card}] .chart > svg`);
  await chart.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await chart.boundingBox())!;
  await page.mouse.move(x + across * width, y + down * height);
  await settled(page);
}

export async function tooltipOf(page: Page, card: string) {
  const lines = await page.locator(`[data-card=${card}] [aria-label=tip] text > tspan`).allTextContents();
  return lines.map((line) => line.replaceAll("\u200b", ""));
}

export function siteIngredients(site: string, folder: string): Ingredients {
  return ingredientsOf(readArrow(INGREDIENTS, readFileSync(join(site, "data", folder, "series.arrow"))));
}

/** The library's PW without rejected values, from the first date to the last, both included. */
export function libraryPw(ingredients: Ingredients, options: PwOptions = {}, from = "1980", to = "2100"): TimeSeries {
  const isChosen = (_: number, row: number) =>
    ingredients.timeMs[row] >= Date.parse(from) && ingredients.timeMs[row] < Date.parse(to) + 86_400_000;
  return {
    timeMs: ingredients.timeMs.filter(isChosen),
    values: acceptedPwMm(convertToPw(ingredients, options)).filter(isChosen),
  };
}
