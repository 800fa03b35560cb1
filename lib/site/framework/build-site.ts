import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Study } from "../../study/study.js";
import { buildData } from "./build-data.js";
import { buildPages } from "./build-pages.js";
import { claimSiteFolder, publishSite } from "./site-folder.js";
import { inWorkFolder } from "./work-folder.js";

/** False if the data loader failed; it has then said why, and the previous site is as it was. */
export function buildSite(study: Study, out: string): Promise<boolean> {
  claimSiteFolder(out);
  return inWorkFolder(out, study.reporter, async (work) => {
    const site = join(work, "site");
    // The loader is a process of its own, so the two run side by side.
    const [data, pages] = [buildData(study, join(work, "data"), site), buildPages(join(work, "pages"), site)];
    await Promise.allSettled([data, pages]);
    await pages;
    if (!(await data)) return false;
    // Without this file GitHub Pages hides the folders whose names start with an underscore.
    writeFileSync(join(site, ".nojekyll"), "");
    publishSite(site, out);
    return true;
  });
}
