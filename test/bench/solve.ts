// How soon the Solve page gives a real day's PW, and follows a changed setting.
import { join } from "node:path";
import { median } from "d3";
import type { Browser } from "playwright-core";
import { launchChromium, serveSite, settled } from "../support/browser.js";
import { CLI_PATH } from "../support/run-cli.js";
import { poliPaths } from "../support/solve-page.js";
import { inScratchFolder, markdownTable, measure } from "./support/measure.js";

const VISITS = 3;

/** By the page's own clock: from the last choice until the frame that shows the link to its result. */
const WATCH = `{
  let startMs = 0;
  for (const type of ["input", "change"]) addEventListener(type, (event) => event.target.name && (startMs = event.timeStamp), true);
  window.longestTaskMs = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) if (startMs) longestTaskMs = Math.max(longestTaskMs, duration);
  }).observe({ type: "longtask" });
  let shown;
  window.nextResultMs = async () => {
    const link = () => document.querySelector("a[download='pw.csv']");
    while (!link() || link() === shown) await new Promise(requestAnimationFrame);
    shown = link();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - startMs;
  };
}`;

async function timeVisit(browser: Browser, url: string): Promise<Record<string, number>> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.addInitScript(WATCH);
  await page.goto(url, { waitUntil: "networkidle" });
  const time = async (act: () => Promise<unknown>) => {
    const [milliseconds] = await Promise.all([page.evaluate<number>("nextResultMs()"), act()]);
    await settled(page);
    return milliseconds;
  };
  const timings = {
    "First result": await time(() => page.setInputFiles("input[type=file]", poliPaths())),
    "Another cutoff": await time(() => page.fill("[name=cutoff]", "15")),
    "Another conversion": await time(() => page.selectOption("[name=conversion]", "Thayer")),
    "Longest pause of the page": await page.evaluate<number>("longestTaskMs"),
  };
  await page.close();
  return timings;
}

export default function benchmarkSolvePage() {
  return inScratchFolder(async (folder) => {
    const site = join(folder, "site");
    measure(process.execPath, [CLI_PATH, "build", "--out", site]);
    const [{ url, server }, browser] = await Promise.all([serveSite(site), launchChromium()]);
    try {
      const visits: Record<string, number>[] = [];
      while (visits.length < VISITS) visits.push(await timeVisit(browser, `${url}solve.html`));
      const rows = Object.keys(visits[0]).map((step) => [step, Math.round(median(visits, (visit) => visit[step])!)]);
      return `POLI on 2023-01-07, the median of ${VISITS} visits.\n\n${markdownTable(["Step", "Milliseconds"], rows)}`;
    } finally {
      await browser.close();
      server.close();
    }
  });
}
