import { join } from "node:path";
import { InputError } from "../formats/problem.js";
import { openStudy } from "../study/open-study.js";
import { PreviewServer } from "../site/framework/preview-server.js";
import { watchStudy } from "../site/framework/watch-study.js";
import { SILENT } from "../study/reporter.js";
import { Failure } from "../formats/failure.js";
import { tell } from "./messages.js";
import { runBuild } from "./run-build.js";
import { terminalReporter } from "./study-reporter.js";

export const DEFAULT_PORT = 3000;
const PORTS_TRIED = 20;

export interface PreviewOptions {
  host: string;
  port?: number;
  threads?: number;
}

async function listen(server: PreviewServer, port: number | undefined): Promise<string> {
  const ports = port === undefined ? Array.from({ length: PORTS_TRIED }, (_, offset) => DEFAULT_PORT + offset) : [port];
  for (const candidate of ports) {
    try {
      return await server.listen(candidate);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    }
  }
  throw new Failure(`Port ${ports[0]} is in use. Give another with --port.`);
}

/** A fault that the user can mend while the preview runs is told, and does not end it. */
function tellFault(error: unknown): void {
  if (!(error instanceof Failure || error instanceof InputError || (error instanceof Error && "syscall" in error)))
    throw error;
  tell(`error: ${error.message}`);
}

/** Runs until it is interrupted. */
export async function runPreview(named: string, { host, port, threads }: PreviewOptions): Promise<void> {
  const { folder, cacheFolder } = await openStudy(named, SILENT, { threads });
  const site = join(cacheFolder, "preview");
  const server = new PreviewServer(site, host);
  const url = await listen(server, port);
  await watchStudy(folder, async () => {
    try {
      await runBuild(await openStudy(folder, terminalReporter(), { threads }), site);
      server.refreshPages();
    } catch (error) {
      tellFault(error);
    }
    process.stdout.write(`Serving ${url} and watching ${folder} for changes. Ctrl-C stops.\n`);
  });
}
