import { basename } from "node:path";
import { expect, test } from "vitest";
import { readSources } from "../../lib/study/disk/read-files.js";
import { antexPaths, casePaths, realCase } from "../support/real-cases.js";
import { runCli } from "../support/run-cli.js";
import { put } from "../support/simulated-study.js";
import { scratchFolder } from "../support/sources.js";
import { UNTIDY } from "../support/untidy.js";

const ROAP = realCase("roap-2009-181");
const PATHS = [...casePaths(ROAP), ...antexPaths(ROAP)];
const clean = runCli(["pw", ...PATHS]).stdout;

test.each(Object.entries(UNTIDY))(
  "a real day gives the same PW with %s, under odd names and in two copies",
  (_, change) => {
    const folder = scratchFolder();
    for (const path of PATHS) {
      const bytes = Buffer.from(change(Buffer.from(readSources(path)[0].bytes).toString("latin1")), "latin1");
      for (const copy of ["Estación uno", "cópia"])
        put(folder, `${copy}/${basename(path, ".gz").toUpperCase()}`, bytes);
    }
    const { stdout, stderr } = runCli(["pw", folder], {
      env: { ...process.env, TZ: "Asia/Kathmandu", LC_ALL: "pt_BR.UTF-8" },
    });
    expect(stderr).not.toContain("warning");
    expect(clean.split("\n").length).toBeGreaterThan(280);
    expect(stdout).toBe(clean);
  },
);
