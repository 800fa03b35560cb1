// The Copernicus Climate Data Store makes each file on request: a job is submitted, waits its turn, and names its result.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { decodeText } from "../formats/text/decode-text.js";
import { bodyText } from "./http/bodies.js";
import type { Client } from "./http/client.js";
import { Refusal } from "./refusal.js";
import type { Candidate } from "./template.js";

const API = "https://cds.climate.copernicus.eu/api";
/** They come to about half an hour. */
const POLL_PAUSES_S = [1, 2, 4, 8, 15, ...Array<number>(60).fill(30)];

export interface CopernicusAccount {
  url: string;
  key: string;
}

interface Answer {
  jobID?: string;
  status?: string;
  asset?: { value?: { href?: string } };
}

/** From where the store's own client reads it. The address is the user's too, so a study cannot redirect the key. */
export function copernicusAccount(env: NodeJS.ProcessEnv): CopernicusAccount | undefined {
  const home = env.HOME ?? env.USERPROFILE;
  const path = env.CDSAPI_RC ?? (home && join(home, ".cdsapirc"));
  const text = path && existsSync(path) ? decodeText(readFileSync(path)) : "";
  const valueOf = (name: string): string | undefined =>
    new RegExp(`^\\s*${name}\\s*:\\s*["']?([^\\s"']+)`, "m").exec(text)?.[1];
  const [url, key] = [env.CDSAPI_URL || valueOf("url") || API, env.CDSAPI_KEY?.trim() || valueOf("key")];
  return key && URL.canParse(url) ? { url: url.replace(/\/+$/, ""), key } : undefined;
}

async function order(client: Client, account: CopernicusAccount, dataset: string, inputs: object): Promise<string> {
  const ask = (path: string, json?: object): Promise<Answer> => {
    const url = `${account.url}/retrieve/v1/${path}`;
    const take = async (body: Readable): Promise<Answer> => {
      const text = await bodyText(body, url);
      try {
        return JSON.parse(text) ?? {};
      } catch {
        throw new Refusal("bad content", url, "The answer is not a job's.");
      }
    };
    // It answers 400 to a request for what the dataset does not hold.
    const statuses = { 400: "not published" } as const;
    return client.get(url, take, { json, statuses, secretHeaders: { "private-token": account.key } });
  };
  const { jobID = "" } = await ask(`processes/${dataset}/execution`, { inputs });
  if (!/^[\w-]+$/.test(jobID)) throw new Refusal("bad content", account.url, "The answer names no job.");
  for (const pauseS of POLL_PAUSES_S) {
    const { status } = await ask(`jobs/${jobID}`);
    if (status === "successful") {
      const href = (await ask(`jobs/${jobID}/results`)).asset?.value?.href;
      if (!href) throw new Refusal("bad content", account.url, "The job names no file.");
      return new URL(href, `${account.url}/`).href;
    }
    if (status !== "accepted" && status !== "running") throw new Refusal("unreachable", account.url, "its job failed");
    await client.pause(1000 * pauseS);
  }
  throw new Refusal("unreachable", account.url, "its job is still waiting after half an hour");
}

export function copernicusFile(
  account: CopernicusAccount,
  dataset: string,
  inputs: object,
): Pick<Candidate, "url" | "archive" | "order"> {
  return {
    // The query tells requests apart, in the ledger and in a dry run.
    url: `${account.url}/retrieve/v1/processes/${dataset}/execution?${encodeURI(JSON.stringify(inputs))}`,
    archive: "copernicus",
    order: (client) => order(client, account, dataset, inputs),
  };
}
