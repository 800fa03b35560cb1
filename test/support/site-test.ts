// What a browser test needs: `const site = builtSite("tucson", ...)`, then `await openPage(site, "day.html")`.
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Browser, BrowserContextOptions } from "playwright-core";
import { lock } from "proper-lockfile";
import { afterAll, expect, inject, onTestFinished } from "vitest";
import { launchChromium, serveSite, visit, type Visit } from "./browser.js";
import { referencePath } from "./reference-data.js";
import { runCli } from "./run-cli.js";

export interface BuiltSite {
  study: string;
  site: string;
}

/** What any page may ask for before it has drawn, scripts and data together. */
export const MOST_REQUESTS = 30;

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

/** Links reference files or folders into a study, and writes its study.yaml. */
export function fillStudy(folder: string, referenceFiles: string[], settings?: string): void {
  for (const path of referenceFiles) symlinkSync(referencePath(path), join(folder, basename(path)));
  if (settings) writeFileSync(join(folder, "study.yaml"), settings);
}

/** Writes and builds the study the first time that any test of this run asks for it by name. */
export async function builtSite(name: string, write: (study: string) => unknown): Promise<BuiltSite> {
  const folder = join(inject("scratchFolder"), name);
  const [study, site] = [join(folder, "study"), join(folder, "site")];
  mkdirSync(study, { recursive: true });
  const unlock = await lock(folder, { stale: 600_000, retries: { forever: true, factor: 1, minTimeout: 200 } });
  try {
    if (!existsSync(join(site, "index.html"))) {
      await write(study);
      const { status, stderr } = runCli(["build", study, "--out", site]);
      expect(status, stderr).toBe(0);
    }
  } finally {
    await unlock();
  }
  return { study, site };
}

/** Opens a page for the current test, which fails if the page has had any fault by its end. */
export async function openPage(
  { site }: Pick<BuiltSite, "site">,
  path: string,
  options?: BrowserContextOptions,
): Promise<Visit> {
  const { url, server } = await serveSite(site);
  onTestFinished(() => void server.close());
  const opened = await visit(await (browser ??= launchChromium()), url, path, options);
  onTestFinished(async () => {
    const failedCells = await opened.page.locator(".observablehq--error").allTextContents();
    const printedObjects = (await opened.page.textContent("body"))!.match(/\[object \w+\]/g) ?? [];
    await opened.page.close();
    expect([...opened.faults, ...failedCells, ...printedObjects]).toEqual([]);
  });
  expect(opened.requested.length, `requests of ${path}`).toBeLessThanOrEqual(MOST_REQUESTS);
  return opened;
}
