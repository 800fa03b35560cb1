// Stand-ins for the archives, on this machine. No test may reach a real one.
import { execFile } from "node:child_process";
import { createServer, type IncomingHttpHeaders, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { stringify } from "yaml";
import { ARCHIVES } from "../../lib/download/catalogue.js";
import { fetchStudy, listFetchUrls, type FetchOptions } from "../../lib/download/fetch-study.js";
import type { StudySettings } from "../../lib/study/settings/settings.js";
import { CLI_PATH } from "./run-cli.js";
import { opened, put } from "./simulated-study.js";
import { scratchFolder } from "./sources.js";

export type Served = Record<string, string | Uint8Array | RequestListener>;

/** Serves each path, and 404 for the rest, until the test ends. `files` may be changed meanwhile. */
export async function serve(files: Served, hostname = "127.0.0.1") {
  const requests: { path: string; headers: IncomingHttpHeaders }[] = [];
  const server = createServer((request, response) => {
    const path = request.url ?? "";
    requests.push({ path, headers: request.headers });
    const served = files[path] ?? files[path.split("?")[0]] ?? files["*"];
    if (typeof served === "function") served(request, response);
    else response.writeHead(served === undefined ? 404 : 200).end(served);
  });
  await new Promise<void>((resolve) => server.listen(0, hostname, resolve));
  const close = () => new Promise<void>((resolve) => server.close(() => resolve()).closeAllConnections());
  onTestFinished(close);
  const host = `${hostname}:${(server.address() as AddressInfo).port}`;
  return { url: `http://${host}`, host, requests, paths: () => requests.map(({ path }) => path), close };
}

export const answer =
  (status: number, headers: Record<string, string> = {}, body = ""): RequestListener =>
  (_, response) =>
    response.writeHead(status, headers).end(body);

/** A study in which every archive is a folder of the server, such as /bkg. */
export function studyServedBy(url: string, settings: StudySettings, folder = scratchFolder()) {
  const archives = Object.fromEntries(Object.keys(ARCHIVES).map((name) => [name, `${url}/${name}`]));
  const fetch = { ...settings.fetch, archives: { ...archives, ...settings.fetch?.archives } };
  put(folder, "study.yaml", stringify({ ...settings, fetch }));
  return folder;
}

async function openLocalStudy(folder: string, { nowMs, env = {} }: FetchOptions = {}) {
  const open = await opened(folder);
  const urls = await listFetchUrls(open.study, { delaysOnly: false, nowMs, env });
  expect(urls.filter((url) => !/^http:\/\/(127\.0\.0\.1|localhost):/.test(url))).toEqual([]);
  return open;
}

/** Fetches with none of the user's own logins or proxies, and with no real pauses. */
export async function fetched(folder: string, options: FetchOptions = {}) {
  const { study, told, warnings } = await openLocalStudy(folder, options);
  const result = await fetchStudy(study, { env: {}, credentials: new Map(), pause: async () => undefined, ...options });
  const names = result.files.map((path) => path.slice(join(folder, "downloads/").length));
  return { ...result, names, told: told.join("\n"), warnings };
}

/** Runs the command without blocking this process, whose servers must answer it. */
export async function runOnStudy(args: string[], folder: string, env: NodeJS.ProcessEnv = {}) {
  await openLocalStudy(folder, { env });
  const options = { env: { HOME: scratchFolder(), PATH: process.env.PATH, ...env }, maxBuffer: 1 << 28 };
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, [CLI_PATH, ...args, folder], options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
}
