import { readdirSync, readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { packagePath } from "../../lib/study/package-files.js";
import { observedDayInput } from "../../src/components/quality/chosen-day.js";
import { leftOutInput, stepsInput } from "../../src/components/trend.js";
import type { SiteStation } from "../../lib/browser.js";

// An input with nothing to choose from is an empty element, so it needs no document.
vi.mock("htl", () => ({ html: () => ({}), svg: () => ({}) }));

const WITHOUT_DELAYS: SiteStation = {
  id: "FAIL",
  hasMeasuredWeather: false,
  steps: [],
  tables: ["days"],
  folder: "FAIL",
  revision: "",
};

test("a station without delays has no months to leave out and no steps", () => {
  expect([leftOutInput(WITHOUT_DELAYS).value, stepsInput(WITHOUT_DELAYS).value]).toEqual([[], []]);
});

test("without observations the day is null, since Framework would wait for ever on undefined", () => {
  expect(observedDayInput([]).value).toBeNull();
});

test("no cell displays only on a condition, which would leave the last station's cards in place", () => {
  const pages = readdirSync(packagePath("src")).filter((name) => name.endsWith(".md"));
  const cells = pages.flatMap((name) => readFileSync(packagePath("src", name), "utf8").match(/```js\n[^]*?```/g) ?? []);
  expect(cells.length).toBeGreaterThan(pages.length);
  expect(cells.filter((cell) => /^if \([^]*display\(/m.test(cell) && !/\belse\b/.test(cell))).toEqual([]);
});
