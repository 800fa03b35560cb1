// Opens a built site in Chromium. A console error, a page error, a failed or an outside request fails the test.
import { existsSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import type axe from "axe-core";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import sirv from "sirv";

/** Sites are served below a path, as on GitHub Pages, so that a link to the root fails. */
const SUB_PATH = "/some/sub-path/";
/** The headless shell is the same engine with no window around it, and takes half the time. */
const BROWSER_NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!executablePath) throw new Error("Chromium is not on the PATH. Install it: apt-get install chromium");
  return chromium.launch({ executablePath });
}

export async function serveSite(folder: string): Promise<{ url: string; server: Server }> {
  const serveFile = sirv(folder, { dev: true, extensions: [] });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(SUB_PATH)) return void response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1).replace(/^\/(?=\?|$)/, "/index.html");
    serveFile(request, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`, server };
}

export interface Visit {
  page: Page;
  /** Everything that has gone wrong so far. */
  faults: string[];
  /** The site's files that the page has asked for, such as data/study.json. */
  requested: string[];
}

/** Waits until every cell has run and every request has been answered. */
export async function settled(page: Page): Promise<void> {
  await page.evaluate(`(async () => {
    const deadline = Date.now() + 60000;
    for (let quietFrames = 0; quietFrames < 4; quietFrames++) {
      await new Promise(requestAnimationFrame);
      if (document.querySelector("observablehq-loading, [aria-busy=true]") || window.pendingFetches > 0) quietFrames = -1;
      if (Date.now() > deadline) throw new Error("The page is still loading after a minute.");
    }
  })()`);
}

const COUNT_FETCHES = `{
  const fetch = window.fetch;
  window.pendingFetches = 0;
  window.fetch = async (...args) => {
    window.pendingFetches++;
    try {
      const response = await fetch(...args);
      await response.clone().arrayBuffer();
      return response;
    } finally {
      window.pendingFetches--;
    }
  };
}`;

/** `path` is relative to the site, such as "trend.html?station=RIOP". */
export async function visit(
  browser: Browser,
  siteUrl: string,
  path: string,
  options: BrowserContextOptions = {},
): Promise<Visit> {
  const page = await browser.newPage({
    viewport: { width: 1280, height: 900 },
    timezoneId: "Pacific/Auckland",
    ...options,
  });
  const [faults, requested]: string[][] = [[], []];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("dialog", (dialog) => (faults.push(`A dialog opened: ${dialog.message()}`), dialog.dismiss()));
  await page.route(/^https?:/, (route) => {
    const url = route.request().url();
    if (!url.startsWith(siteUrl)) return (faults.push(`Outside request: ${url}`), route.abort());
    requested.push(url.slice(siteUrl.length).replace(/\?.*/, ""));
    return route.continue();
  });
  await page.addInitScript(COUNT_FETCHES);
  await page.goto(siteUrl + path);
  await settled(page);
  return { page, faults, requested };
}

/** Axe's serious and critical findings. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`));
}
