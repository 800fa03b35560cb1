// Framework empties its output before it builds. So it builds beside the site, and the files move in when all is done.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import type { CachedStudy } from "../../study/study.js";
import type { SiteStudy } from "../contract/study.js";
import { unfoldBundles } from "./bundles.js";
import { UNUSED_FONTS } from "./libraries.js";
import { exitIfOrphaned } from "./orphan.js";
import { claimSiteFolder, filesBelow, LISTING, publishSite } from "./site-folder.js";
import type { SourceRoot } from "./source-root.js";
import { studyApp, type AppSettings } from "./study-app.js";
import { lockSiteFolder, newWorkFolder } from "./work-folder.js";

/** Framework would read the whole archive again for each file in it, and a station has a file for every day. */
function unpack(folder: string): void {
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(`${folder}.zip`)))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  rmSync(`${folder}.zip`);
}

/** What each loader in data/ makes, whether or not a page names it. Framework has made a path when it asks for the next. */
function* dataPaths(root: SourceRoot, site: string): Generator<string> {
  yield `/${LISTING}`;
  yield* root.loaderOutputs().map((name) => `/data/${name}`);
  for (const { folder } of (JSON.parse(readFileSync(join(site, LISTING), "utf8")) as SiteStudy).stations) {
    yield `/data/${folder}.zip`;
    unpack(join(site, "data", folder));
  }
}

/** Readers with poor sight need to zoom. And without the tables' dates, an unchanged study gives an unchanged site. */
function mendPage(html: string): string {
  return html.replace(", maximum-scale=1", "").replace(/(?<=_file\/data\/[^"]*"),"lastModified":\d+/g, "");
}

function finish(site: string, out: string): void {
  exitIfOrphaned();
  for (const page of filesBelow(site).filter((path) => path.endsWith(".html")))
    writeFileSync(join(site, page), mendPage(readFileSync(join(site, page), "utf8")));
  unfoldBundles(site);
  rmSync(join(site, "_npm", UNUSED_FONTS), { recursive: true, force: true });
  // Without this file GitHub Pages hides the folders whose names start with an underscore.
  writeFileSync(join(site, ".nojekyll"), "");
  publishSite(site, out);
}

export async function buildApp(
  settings: AppSettings,
  study: CachedStudy,
  onFault: (error: unknown) => never,
): Promise<object> {
  const out = process.env.GNSS_VAPOR_OUT || settings.output;
  claimSiteFolder(out);
  await lockSiteFolder(out, study.reporter);
  const work = newWorkFolder(out);
  const site = join(work, "site");
  const { root, app } = await studyApp(settings, { study }, work, "build");
  // Framework ends a failed build by exiting, which skips this event.
  process.once("beforeExit", () =>
    Promise.resolve()
      .then(() => finish(site, out))
      .catch(onFault),
  );
  return { ...app, output: site, dynamicPaths: () => dataPaths(root, site) };
}
