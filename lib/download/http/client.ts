// Good manners toward each host: few connections, growing pauses between tries, and giving up on one that is down.
import type { Readable } from "node:stream";
import { setTimeout as delay } from "node:timers/promises";
import pLimit, { type LimitFunction } from "p-limit";
import type { FetchSettings } from "../../study/settings/fetch-schema.js";
import { Refusal } from "../refusal.js";
import { readCredentials, type Credentials } from "./credentials.js";
import { Routes } from "./routes.js";
import { type RequestOptions, Session } from "./session.js";

const FIRST_PAUSE_MS = 1000;
/** A host that asks for a longer wait is left for the next run. */
const LONGEST_PAUSE_MS = 300_000;
const FAILURES_BEFORE_GIVING_UP = 3;

/** What a test, or a program that embeds the library, may replace. */
export interface Effects {
  env: NodeJS.ProcessEnv;
  credentials: Credentials;
  pause(ms: number): Promise<unknown>;
}

/** Where an archive differs from the rest. */
export interface HostRules extends Pick<RequestOptions, "statuses"> {
  /** It takes one request at a time, and this long a pause after each. */
  gapMs?: number;
}

interface Host {
  limit: LimitFunction;
  /** The pause that every request to the host waits for. */
  rest?: Promise<unknown>;
  failuresInARow: number;
  /** Why the host is not asked again in this run. */
  closed?: Refusal;
}

export class Client {
  private readonly hosts = new Map<string, Host>();
  private readonly routes: Routes;
  private readonly session: Session;
  private readonly settings: FetchSettings;
  readonly pause: Effects["pause"];

  constructor(settings: FetchSettings, { env = process.env, credentials, pause = delay }: Partial<Effects> = {}) {
    this.settings = settings;
    this.pause = pause;
    this.routes = new Routes(env, 1000 * (settings.timeoutS ?? 30));
    this.session = new Session(this.routes, credentials ?? readCredentials(env));
  }

  /** Throws a Refusal. `take` may run more than once, and may itself refuse the body. */
  get<Result>(
    url: string,
    take: (body: Readable) => Promise<Result>,
    { gapMs, ...options }: HostRules & RequestOptions = {},
  ): Promise<Result> {
    const name = `${new URL(url).host} ${gapMs}`;
    const connections = gapMs ? 1 : (this.settings.connections ?? 2);
    const host: Host = this.hosts.get(name) ?? { limit: pLimit(connections), failuresInARow: 0 };
    this.hosts.set(name, host);
    return host.limit(async () => {
      try {
        return await this.persist(host, () => this.session.get(url, take, options));
      } finally {
        if (gapMs && !host.closed) host.rest = this.pause(gapMs);
      }
    });
  }

  close(): Promise<void> {
    return this.routes.close();
  }

  private async persist<Result>(host: Host, attempt: () => Promise<Result>): Promise<Result> {
    for (let tries = 0; ; tries++) {
      await host.rest;
      if (host.closed) throw host.closed;
      try {
        const result = await attempt();
        host.failuresInARow = 0;
        return result;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const { retryAfterMs = NaN } = error;
        if (tries >= (this.settings.retries ?? 3) || !(retryAfterMs <= LONGEST_PAUSE_MS)) throw noted(error, host);
        host.rest = Promise.all([host.rest, this.pause(Math.max(retryAfterMs, FIRST_PAUSE_MS * 2 ** tries))]);
      }
    }
  }
}

function noted(refusal: Refusal, host: Host): Refusal {
  host.failuresInARow = refusal.kind === "unreachable" ? host.failuresInARow + 1 : 0;
  const asksTooLong = (refusal.retryAfterMs ?? 0) > LONGEST_PAUSE_MS;
  if (refusal.isOfHost || asksTooLong || host.failuresInARow >= FAILURES_BEFORE_GIVING_UP) host.closed = refusal;
  return refusal;
}
