import { cpSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../study/package-files.js";
import type { Study } from "../../study/study.js";
import { runDataLoader } from "./run-framework.js";
import { LISTING } from "./site-folder.js";

/** What the data loader is asked to do. */
export interface LoaderRequest {
  studyFolder: string;
  /** Where the tables go. */
  dataFolder: string;
  threads: number;
  /** The loader stops when this process has gone. */
  buildPid: number;
}

/**
 * Has Framework run the data loader. False if the loader failed; it has then said why.
 *
 * `root` must be new, and with it Framework's cache, since Framework would reuse a loader's old output whatever the
 * data. What is worth keeping is in the study's own cache.
 */
export async function buildData({ folder, threads }: Study, root: string, site: string): Promise<boolean> {
  cpSync(packagePath("src", `${LISTING}.ts`), join(root, `${LISTING}.ts`));
  const request: LoaderRequest = {
    studyFolder: folder,
    dataFolder: join(site, "data"),
    threads,
    buildPid: process.pid,
  };
  // The loader runs in the form that `npm run bundle` compiled.
  const command = [process.execPath, packagePath("dist", "study.json.js"), JSON.stringify(request)];
  const output = await runDataLoader(root, `/${LISTING}`, command);
  if (output) cpSync(output, join(site, LISTING));
  return output !== undefined;
}
