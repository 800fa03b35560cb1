import { readdirSync, readFileSync } from "node:fs";
import { Linter } from "eslint";
import { expect, test } from "vitest";
import { packagePath } from "../../lib/study/package-files.js";
import { pageCells } from "../../scripts/page-cells.js";

function faultsIn(...lines: string[]) {
  const [{ text }] = pageCells.preprocess(lines.join("\n"));
  const messages = new Linter().verify(text, { rules: { "no-undef": 2, "no-unused-vars": 2 } });
  return messages.map(({ ruleId, line, column }) => [ruleId, line, column]);
}

test("a page's cells and expressions share their names, in any order", () => {
  expect(faultsIn("It is ${`${{ a: wet }.a} mm`}, not \\${dry}.", "```js echo", "const wet = 1", "```")).toEqual([]);
});

test("a name that no cell defines, or that none uses, is found at its place in the page", () => {
  expect(faultsIn("```js", "const wet = 1;", "```", "```sh", "ls ${HOME}", "```", "It is ${wett}.")).toEqual([
    ["no-unused-vars", 2, 7],
    ["no-undef", 7, 9],
  ]);
});

test("no cell displays only on a condition, which would leave the last station's cards in place", () => {
  const pages = readdirSync(packagePath("src")).filter((name) => name.endsWith(".md"));
  const cells = pages.flatMap((name) => readFileSync(packagePath("src", name), "utf8").match(/```js\b[^]*?```/g) ?? []);
  expect(cells.length).toBeGreaterThan(pages.length);
  expect(cells.filter((cell) => /^if \([^]*display\(/m.test(cell) && !/\belse\b|^display\(/m.test(cell))).toEqual([]);
});
