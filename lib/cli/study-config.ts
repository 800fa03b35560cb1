// Where observablehq.config.ts starts, whether `observable` was run by hand or by `gnss-vapor`.
import type { AppSettings } from "../site/framework/study-app.js";
import { exitOnFault, tellFault } from "./faults.js";
import { namedStudy } from "./study-folder.js";

let config: Promise<object> | undefined;

async function configFor(settings: AppSettings): Promise<object> {
  if (process.argv.includes("preview"))
    return (await import("../site/framework/preview-app.js")).previewApp(settings, { open: namedStudy, tellFault });
  const study = await namedStudy();
  return (await import("../site/framework/build-app.js")).buildApp(settings, study, exitOnFault);
}

/** A preview reads its config again whenever the pages reload, and keeps the one that it started with. */
export function forStudy(settings: AppSettings): Promise<object> {
  return (config ??= configFor(settings).catch(exitOnFault));
}
