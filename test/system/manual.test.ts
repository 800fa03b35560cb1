// Follows the manual from an empty folder. The guides' commands then run on the tutorial's files, under their names.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { csvParse } from "d3";
import { beforeAll, expect, inject, test } from "vitest";
import { packagePath } from "../../lib/study/package-files.js";
import { blocksOf, textOf } from "../support/manual.js";
import { CLI_PATH } from "../support/run-cli.js";
import { siteStudy } from "../support/site-files.js";

const folder = join(inject("scratchFolder"), "manual");
const PATH = [join(folder, "node_modules/.bin"), dirname(process.execPath), process.env.PATH].join(delimiter);
let printed: string;

function run(command: string, args: string[]) {
  const env = { ...process.env, PATH, GNSS_VAPOR_CACHE: "" };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, env, encoding: "utf8", maxBuffer: 1e8 });
  expect(status, stderr).toBe(0);
  return stdout;
}
const shell = (blocks: string[]) => run("bash", ["-euc", blocks.join("\n")]);

beforeAll(() => {
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(packagePath(), join(folder, "node_modules/gnss-vapor"));
  symlinkSync(CLI_PATH, join(folder, "node_modules/.bin/gnss-vapor"));
  // A browser test follows the last section.
  printed = shell(blocksOf("docs/tutorial.md", "sh").slice(0, -2));
});

test("the tutorial prints the figures that it explains", () => {
  expect(printed.match(/^SUM /gm)).toHaveLength(2);
  const [row] = csvParse(/^station,time,.*\n.*/m.exec(printed)![0]);
  const tutorial = textOf("docs/tutorial.md");
  for (const column of ["ztd_mm", "zhd_mm", "zwd_mm", "pw_mm"]) {
    const stated = new RegExp(`\`${column}\`, (?:about )?(\\d+)`).exec(tutorial)![1];
    expect(Math.abs(Number(row[column]) - Number(stated)), column).toBeLessThan(1);
  }
  expect(printed).toMatch(/mm\/month +-0\.1[23][^]*Watson d +0\.6[^]*No trend can be told from zero/);
  expect(Object.keys(row).filter((name) => !textOf("docs/reference/outputs.md").includes(`\`${name}\``))).toEqual([]);
});

test("the tutorial ends in a site, with measured weather at CONZ and the model's at RIOP", () => {
  const rows = csvParse(readFileSync(join(folder, "pw.csv"), "utf8"));
  const sources = new Set(rows.map((row) => `${row.station} ${row.met_source}`));
  expect([...sources]).toEqual(["CONZ measured", "RIOP gpt"]);
  expect(siteStudy(join(folder, "site"))).toMatchObject({
    title: "Water vapour in the Andes",
    simulated: true,
    stations: [{ id: "CONZ" }, { id: "RIOP" }],
  });
});

test("the library's example reads the tutorial's study", () => {
  const [program] = blocksOf("docs/architecture.md", "js");
  expect(run(process.execPath, ["--input-type=module", "-e", program]).match(/coverage/g)).toHaveLength(24);
});

test("the guides' commands run", () => {
  // Kinds are told by content, so a plain file can stand for a compressed one, and orbits for navigation.
  const standIns = `
    cp -r andes my-study; cp -r andes/products products; mkdir rinex hourly
    cp andes/*2011002*.rnx rinex; cp rinex/RIOP* hourly
    for name in riop0010.21d.Z day.crx.gz day.rnx roof.ubx; do cp rinex/RIOP* $name; done
    cp products/*2011002*SP3 brdc0010.21n.Z; cp brdc0010.21n.Z brdc0010.21n
    gnss-vapor pw andes --conversion sapucci | grep -v CONZ > era5.csv
    echo "2011-04-17 new antenna" > log.txt`;
  const blocks = (guide: string) => blocksOf(`docs/guides/${guide}.md`, "sh");
  const output = shell([
    standIns,
    ...blocks("trend"),
    ...blocks("observations"),
    ...blocks("network").slice(0, 1),
    ...blocks("migrate").filter((block) => block.includes("teqc")),
    ...blocksOf("docs/troubleshooting.md", "sh"),
  ]);
  expect(output.match(/^SUM /gm)).toHaveLength(2);
  expect(output.match(/^RIOP: \d+ monthly means/gm)).toHaveLength(3);
  expect(readFileSync(join(folder, "model.csv"), "utf8")).toMatch(/^CONZ,.*,gpt,/m);
});
