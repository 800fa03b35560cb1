// test/system/manual.test.ts runs the manual's commands; here they are only parsed.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { FLAGS } from "../../lib/atmosphere/flags.js";
import { COMMANDS } from "../../lib/cli/command-list.js";
import { parseTeqcArguments } from "../../lib/compat/teqc/parse.js";
import { packagePath } from "../../lib/study/package-files.js";
import { parseSettings } from "../../lib/study/settings/read-settings.js";
import { definedCommand, referencePages } from "../../scripts/reference.js";
import { blocksOf, filesUnder, textOf } from "../support/manual.js";
import { failOnWarning, textSource } from "../support/sources.js";

const DOCS = filesUnder("docs", /\.md$/);
const PAGES = ["README.md", ...DOCS];
const SOURCES = ["lib", "src", "data-loaders", "scripts", "test/bench"].flatMap((folder) =>
  filesUnder(folder, /\.(ts|js|md)$/),
);
const matchesIn = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, found]) => found);

function leadsSomewhere(path: string, anchor = "") {
  const anchorOf = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-");
  if (!existsSync(packagePath(path))) return false;
  return anchor === "" || matchesIn(textOf(path), /^#+ (.*)/gm).some((heading) => anchorOf(heading) === anchor);
}

/** Throws if the command would answer with wrong usage. */
async function parseLine(line: string) {
  const [, name, ...words] = matchesIn(line, /("[^"]*"|\S+)/g).map((word) => word.replaceAll('"', ""));
  const command = await definedCommand(name);
  command.exitOverride().configureOutput({ writeErr: () => undefined });
  if (name === "teqc") parseTeqcArguments(words);
  else command.action(() => undefined).parse(words, { from: "user" });
}
const commandLinesIn = (text: string) => matchesIn(text, /(gnss-vapor [a-z]+\b[^|#>\n]*)/g);

it("the reference is current: if not, run `npm run docs`", async () => {
  for (const [path, text] of Object.entries(await referencePages())) expect(textOf(path)).toBe(text);
});

it.each(PAGES)("every link of %s leads somewhere", (page) => {
  const broken = matchesIn(textOf(page), /\]\((?!https?:)([^)]*)\)/g).filter((link) => {
    const [path, anchor] = link.split("#");
    return !leadsSomewhere(path ? join(dirname(page), path) : page, anchor);
  });
  expect(broken).toEqual([]);
});

it("the README links to every page", () => {
  expect(DOCS.filter((path) => !textOf("README.md").includes(`(${path})`))).toEqual([]);
});

it("every page and file that the code and the manual name is there", () => {
  const links = SOURCES.flatMap((path) => matchesIn(textOf(path), /\b(docs\/[\w/-]+\.md(#[\w-]+)?)/g));
  const paths = DOCS.flatMap((page) => matchesIn(textOf(page), /`((lib|scripts|test)\/[\w/.-]*)`/g));
  expect([links.length, paths.length]).not.toContain(0);
  expect([...links, ...paths].filter((link) => !leadsSomewhere(...(link.split("#") as [string, string])))).toEqual([]);
});

it.each(PAGES.flatMap((page) => blocksOf(page, "sh").flatMap(commandLinesIn)))("%s is good usage", parseLine);

it.each(Object.keys(COMMANDS))("%s --help has examples that are good usage", async (name) => {
  let help = "";
  (await definedCommand(name)).configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const examples = commandLinesIn(help.split(/^Examples?:$/m)[1]);
  expect(examples.filter((line) => line.startsWith(`gnss-vapor ${name}`))).not.toEqual([]);
  for (const line of examples) await parseLine(line);
});

it("every flag in the manual's sentences is some command's", async () => {
  const commands = await Promise.all(Object.keys(COMMANDS).map(definedCommand));
  const known = new Set(["--help", ...commands.flatMap(({ options }) => options.map(({ long }) => long))]);
  const spans = PAGES.flatMap((page) => matchesIn(textOf(page).replace(/```[^]*?```/g, ""), /`([^`]+)`/g));
  const flags = spans.filter((span) => !/^(np[mx]|node) /.test(span)).flatMap((span) => span.match(/--[a-z-]+/g) ?? []);
  expect(flags).toContain("--tie-to-clocks");
  expect(flags.filter((flag) => !known.has(flag))).toEqual([]);
});

it.each(PAGES.flatMap((page) => blocksOf(page, "yaml")))("study.yaml may say %j", (yaml) => {
  expect(parseSettings(textSource(yaml, "study.yaml"), failOnWarning)).not.toEqual({});
});

it("the messages that troubleshooting quotes are the estimator's", () => {
  const estimator = filesUnder("lib/estimate", /\.ts$/).map(textOf).join("");
  const quotes = matchesIn(textOf("docs/troubleshooting.md").replaceAll("\n", " "), /\*\*"(.*?)"\*\*/g);
  expect(quotes.length).toBeGreaterThan(5);
  expect(quotes.filter((quote) => !quote.split("…").every((part) => estimator.includes(part.trim())))).toEqual([]);
});

it("the method names every flag of a row", () => {
  expect(FLAGS.filter(({ code }) => !textOf("docs/method/water.md").includes(`\`${code}\``))).toEqual([]);
});
