// What each page loads before it first draws, for sixteen real years of 5-minute delays.
import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sum } from "d3";
import { launchChromium, serveSite, visit } from "../support/browser.js";
import { referencePath } from "../support/reference-data.js";
import { CLI_PATH } from "../support/run-cli.js";
import { inScratchFolder, markdownTable, measure } from "./support/measure.js";

async function pageRows(site: string) {
  const megabytes = (paths: string[]) => (sum(paths, (path) => statSync(join(site, path)).size) / 1e6).toFixed(2);
  const [{ url, server }, browser] = await Promise.all([serveSite(site), launchChromium()]);
  try {
    const rows = [];
    for (const file of readdirSync(site).filter((name) => name.endsWith(".html"))) {
      const { page, requested, faults } = await visit(browser, url, file);
      if (faults.length > 0) throw new Error(faults.join("\n"));
      const paths = [...new Set(requested)].map(decodeURIComponent);
      rows.push([file, megabytes(paths.filter((path) => path.includes("data/"))), megabytes(paths)]);
      await page.close();
    }
    return rows;
  } finally {
    await browser.close();
    server.close();
  }
}

export default function longSite() {
  return inScratchFolder(async (folder) => {
    const [study, site] = [join(folder, "study"), join(folder, "site")];
    mkdirSync(study);
    writeFileSync(join(study, "study.yaml"), JSON.stringify({ data: [referencePath("series", "nevada-mgmc")] }));
    const { seconds, peakMb } = measure(process.execPath, [CLI_PATH, "build", study, "--out", site]);
    return [
      `nevada-mgmc is built in ${seconds.toFixed(0)} s, and the largest process takes ${peakMb.toFixed(0)} MB.`,
      markdownTable(["Page", "Data, MB", "With scripts and styles, uncompressed, MB"], await pageRows(site)),
    ].join("\n\n");
  });
}
