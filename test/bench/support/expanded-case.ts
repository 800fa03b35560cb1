import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { readSources } from "../../../lib/study/disk/read-files.js";
import { antexPaths, casePaths, type RealCase } from "../../support/real-cases.js";
import { runCli } from "../../support/run-cli.js";

/** Writes a one-station case's files out of gzip and Hatanaka, so that every program reads the same plain text. */
export function expandCase(one: RealCase, folder: string) {
  const paths = [...casePaths(one), ...antexPaths(one)].map((path) => {
    const target = join(folder, basename(path, ".gz").replace(/crx$/, "rnx"));
    writeFileSync(target, path.endsWith(".crx.gz") ? runCli(["edit", path]).bytes : readSources(path)[0].bytes);
    return target;
  });
  const matching = (pattern: RegExp) => paths.filter((path) => pattern.test(path));
  return {
    paths,
    observations: matching(/(O\.rnx|\.\d\do)$/)[0],
    navigation: matching(/(N\.rnx|\.\d\dn)$/)[0],
    orbits: matching(/\.sp3$/i),
    clocks: matching(/\.clk$/i),
    antex: matching(/\.atx$/)[0],
    blq: matching(/\.blq$/i).at(0),
  };
}
