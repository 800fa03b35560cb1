import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { Failure } from "../formats/failure.js";
import { COMPILED_CONFIG, runFramework, STOP_SIGNALS, TABLES_READY } from "../site/framework/run-framework.js";

export const DEFAULT_PORT = 3000;
const PORTS_TRIED = 20;

export interface PreviewOptions {
  host: string;
  port?: number;
  threads?: number;
}

/** Framework cannot say which port 0 gave it, and has no message for one that is in use. */
async function freePort(host: string, port: number | undefined): Promise<number> {
  const ports = port === undefined ? Array.from({ length: PORTS_TRIED }, (_, offset) => DEFAULT_PORT + offset) : [port];
  for (const candidate of ports) {
    const server = createServer().listen(candidate, host);
    try {
      await once(server, "listening");
      return (server.address() as AddressInfo).port;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    } finally {
      server.close();
    }
  }
  throw new Failure(`Port ${ports[0]} is in use. Give another with --port.`);
}

/** Runs until it is interrupted. */
export async function runPreview(study: string, { host, port: wanted, threads }: PreviewOptions): Promise<void> {
  const port = await freePort(host, wanted);
  const url = `http://${host.includes(":") ? `[${host}]` : host}:${port}/`;
  // Pages reload when the config file is touched, and the package's own may be read-only.
  const folder = mkdtempSync(join(tmpdir(), "gnss-vapor-preview-"));
  const config = join(folder, "config.mjs");
  writeFileSync(config, `export { default } from ${JSON.stringify(pathToFileURL(COMPILED_CONFIG))};`);
  const args = ["preview", "--config", config, "--host", host, "--port", String(port), "--no-open"];
  const framework = runFramework(args, { study, threads });
  for (const signal of STOP_SIGNALS) process.once(signal, () => framework.kill(signal));
  createInterface(framework.stdout).on("line", (line) => {
    if (line.includes(`${host}:${port}/`) || line === TABLES_READY)
      process.stdout.write(`Serving ${url} and watching ${study} for changes. Ctrl-C stops.\n`);
  });
  const [code] = await once(framework, "close");
  rmSync(folder, { recursive: true, force: true });
  process.exitCode = code ?? 1;
}
