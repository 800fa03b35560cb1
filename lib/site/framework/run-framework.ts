import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build, FileBuildEffects } from "@observablehq/framework/dist/build.js";
import { normalizeConfig } from "@observablehq/framework/dist/config.js";
import config from "../../../observablehq.config.js";

const ignore = (): void => undefined;
const QUIET = { logger: { log: ignore, warn: ignore, error: ignore }, output: { write: ignore } };

class SiteEffects extends FileBuildEffects {
  /** The manifest serves Observable's own hosting, and it holds a local path. */
  override writeBuildManifest(): Promise<void> {
    return Promise.resolve();
  }

  /** Framework's pages forbid zooming, which readers with poor sight need. */
  override writeFile(path: string, contents: string | Uint8Array): Promise<void> {
    return super.writeFile(path, path.endsWith(".html") ? String(contents).replace(", maximum-scale=1", "") : contents);
  }
}

/**
 * Framework's client names optional libraries that our pages never load, and a build would ask the npm registry for
 * the version of each. An empty folder in its cache answers instead, so that no build needs the network.
 */
function answerVersionQueries(cache: string): void {
  const client = dirname(createRequire(import.meta.url).resolve("@observablehq/framework/dist/client/main.js"));
  const modules = readdirSync(client, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".js"));
  const code = modules.map((path) => readFileSync(join(client, path), "utf8")).join("\n");
  const names = new Set(code.match(/(?<="npm:)(@[\w-]+\/)?[\w.-]+/g));
  for (const name of names) mkdirSync(join(cache, "_npm", `${name}@0.0.0`), { recursive: true });
}

export function renderPages(root: string, output: string): Promise<void> {
  process.env.OBSERVABLE_TELEMETRY_DISABLE = "true";
  const cache = join(root, ".observablehq", "cache");
  answerVersionQueries(cache);
  return build({ config: normalizeConfig({ ...config, root, output }) }, new SiteEffects(output, cache, QUIET));
}

/** Runs the data loader of `path` with `command`, and gives the file of its output; undefined if it failed. */
export async function runDataLoader(root: string, path: string, command: string[]): Promise<string | undefined> {
  const { loaders } = normalizeConfig({ ...config, root, interpreters: { ".ts": command } });
  try {
    return join(root, await loaders.find(path).load({}, QUIET));
  } catch (error) {
    if (error instanceof Error && error.message.startsWith("loader exited")) return undefined;
    throw error;
  }
}
