import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync, mkdirSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { csvParse } from "d3";
import { expect, it } from "vitest";
import { packagePath } from "../../lib/study/package-files.js";
import { CLI_PATH, runCli } from "../support/run-cli.js";
import { scratchFolder } from "../support/sources.js";

const DOCS = readdirSync(packagePath("docs")).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...DOCS.map((name) => join("docs", name))];
const textOf = (page: string) => readFileSync(packagePath(page), "utf8");
const blocksOf = (page: string, language: string) =>
  Array.from(textOf(page).matchAll(new RegExp("```" + language + "\n([^]*?)```", "g")), ([, code]) => code);
const anchorsOf = (page: string) =>
  Array.from(textOf(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-"),
  );
const COMMANDS = Array.from(runCli(["--help"]).stdout.matchAll(/^ {2}(?!help)([a-z]+) {2}/gm), ([, name]) => name);

it.each(PAGES)("every link of %s leads somewhere", (page) => {
  const broken = Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)).filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(packagePath(target)) || (anchor !== "" && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it("the README links to every page, and cli.md names every command", () => {
  expect(DOCS.filter((name) => !textOf("README.md").includes(`(docs/${name})`))).toEqual([]);
  expect(COMMANDS).toHaveLength(13);
  expect(COMMANDS.filter((name) => !textOf("docs/cli.md").includes(`| \`${name} `))).toEqual([]);
});

it.each(COMMANDS)("%s --help has an example, and every flag that the docs give it", (command) => {
  const { status, stdout } = runCli([command, "--help"]);
  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`Examples?:\n +gnss-vapor ${command}\\b`));
  const lines = PAGES.flatMap((page) => textOf(page).match(new RegExp(`gnss-vapor ${command} [^|#\`\n]*`, "g")) ?? []);
  const flags = lines.flatMap((line) => line.match(/(?<= )--[a-z-]+/g) ?? []);
  expect(flags.filter((flag) => !stdout.includes(flag))).toEqual([]);
});

it("the tutorial's commands make a site, and the library's example reads its study", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(packagePath(), join(folder, "node_modules/gnss-vapor"));
  symlinkSync(CLI_PATH, join(folder, "node_modules/.bin/gnss-vapor"));
  const PATH = [join(folder, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
  const env = { ...process.env, PATH, GNSS_VAPOR_CACHE: "" };
  const run = (command: string, args: string[]) => {
    const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, env, encoding: "utf8" });
    expect(status, stderr).toBe(0);
    return stdout;
  };

  // A browser test follows the last section.
  const printed = run("bash", ["-euc", blocksOf("docs/tutorial.md", "sh").slice(0, -2).join("\n")]);
  expect(printed.match(/^SUM /gm)).toHaveLength(2);
  const rows = csvParse(readFileSync(join(folder, "pw.csv"), "utf8"));
  const sourcesAt = (station: string) =>
    new Set(rows.flatMap((row) => (row.station === station ? row.met_source : [])));
  expect([sourcesAt("CONZ").has("measured"), [...sourcesAt("RIOP")]]).toEqual([true, ["gpt"]]);
  expect(JSON.parse(readFileSync(join(folder, "site/data/study.json"), "utf8"))).toMatchObject({
    title: "Water vapour in the Andes",
    simulated: true,
    stations: [{ id: "CONZ" }, { id: "RIOP" }],
  });

  const [program] = blocksOf("docs/architecture.md", "js");
  expect(run(process.execPath, ["--input-type=module", "-e", program]).match(/coverage/g)).toHaveLength(24);
});
