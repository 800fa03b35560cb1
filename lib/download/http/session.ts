// One request, through the redirects and cookies of a login. Each hop gets its own host's credentials and no others.
import type { Readable } from "node:stream";
import { CookieJar } from "tough-cookie";
import { request, type Dispatcher } from "undici";
import { packageVersion } from "../../study/package-files.js";
import { Refusal, type RefusalKind } from "../refusal.js";
import { authorizationFor, type Credentials, isSafeForSecrets } from "./credentials.js";
import type { Routes } from "./routes.js";

const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const LOGIN_PATH = /\/(login|signin|oauth)\b/i;
const CERTIFICATE_FAULT = /CERT|SIGNATURE|SELF_SIGNED/;
/** Faults of this machine's disk, which no other archive would mend. */
const LOCAL_CALLS = ["open", "mkdir", "rename"];
const LOCAL_CODES = ["ENOSPC", "EDQUOT", "EROFS", "EIO"];

export interface RequestOptions {
  /** What a status means at this archive, where that is unusual. */
  statuses?: Record<number, RefusalKind>;
  /** Posted to the address that is asked. */
  json?: unknown;
  /** Sent to that address's origin alone. */
  secretHeaders?: Record<string, string>;
}

/** A login may send the client back to its archive by plain HTTP, and that archive is asked by HTTPS all the same. */
export function redirectTarget(location: string, from: URL, asked: URL): URL {
  const next = new URL(location, from);
  const isKnownToBeSecure = [from, asked].some(({ protocol, host }) => protocol === "https:" && host === next.host);
  if (next.protocol === "http:" && isKnownToBeSecure) next.protocol = "https:";
  if (next.protocol === "https:" || next.protocol === from.protocol) return next;
  throw new Refusal("unreachable", asked, `a redirect from ${from.protocol} to ${next.protocol} is not followed`);
}

/** In seconds, or as a date. */
function retryAfterMs(header: unknown): number {
  const text = String(header);
  return Math.max(0, /^\d+$/.test(text) ? 1000 * Number(text) : Date.parse(text) - Date.now()) || 0;
}

function refusalOfStatus({ statusCode, headers }: Dispatcher.ResponseData, asked: URL, isLogin: boolean): Refusal {
  const detail = `HTTP ${statusCode}`;
  if (statusCode === 404 || statusCode === 410) return new Refusal("not published", asked);
  // A 403 may be for this one file.
  if (statusCode === 401 || statusCode === 403) {
    return new Refusal("login needed", asked, detail, { isOfHost: statusCode === 401 || isLogin });
  }
  if (statusCode === 407) return new Refusal("unreachable", asked, "the proxy wants a login", { isOfHost: true });
  const mayPass = statusCode >= 500 || statusCode === 408 || statusCode === 429;
  return new Refusal(
    "unreachable",
    asked,
    detail,
    mayPass ? { retryAfterMs: retryAfterMs(headers["retry-after"]) } : {},
  );
}

/** Only the error's code is kept: its message may quote an address or a header. */
function refusalOfError(error: unknown, asked: URL): Refusal {
  if (error instanceof Refusal) return error;
  const { code = "no answer", syscall = "" } = error as NodeJS.ErrnoException;
  if (LOCAL_CALLS.includes(syscall) || LOCAL_CODES.includes(code)) throw error;
  if (CERTIFICATE_FAULT.test(code)) {
    const detail = `its certificate is not trusted (${code}); name a file with the missing one in NODE_EXTRA_CA_CERTS`;
    return new Refusal("unreachable", asked, detail, { isOfHost: true });
  }
  if (code === "ENOTFOUND") return new Refusal("unreachable", asked, "its name is not found", { isOfHost: true });
  return new Refusal("unreachable", asked, /TIME(D)?OUT/.test(code) ? "timed out" : code, { retryAfterMs: 0 });
}

export class Session {
  private readonly routes: Routes;
  private readonly credentials: Credentials;
  private readonly cookies = new CookieJar();
  private readonly userAgent = `gnss-vapor/${packageVersion()}`;

  constructor(routes: Routes, credentials: Credentials) {
    this.routes = routes;
    this.credentials = credentials;
  }

  /** Hands the body to `take`. Whatever goes wrong on the way is thrown as a Refusal. */
  async get<Result>(url: string, take: (body: Readable) => Promise<Result>, options: RequestOptions): Promise<Result> {
    const asked = new URL(url);
    try {
      return await take(await this.follow(asked, options));
    } catch (error) {
      throw refusalOfError(error, asked);
    }
  }

  private async hop(url: URL, { json, secretHeaders }: RequestOptions): Promise<Dispatcher.ResponseData> {
    const headers = {
      "user-agent": this.userAgent,
      authorization: authorizationFor(url, this.credentials),
      cookie: (await this.cookies.getCookieString(url.href)) || undefined,
      "content-type": json ? "application/json" : undefined,
      ...(isSafeForSecrets(url) && secretHeaders),
    };
    const post = json ? ({ method: "POST", body: JSON.stringify(json) } as const) : {};
    const response = await request(url, { ...post, headers, dispatcher: this.routes.to(url) });
    for (const cookie of [response.headers["set-cookie"] ?? []].flat()) {
      await this.cookies.setCookie(cookie, url.href, { ignoreError: true });
    }
    return response;
  }

  private async follow(asked: URL, options: RequestOptions): Promise<Readable> {
    let url = asked;
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      const response = await this.hop(url, url.origin === asked.origin ? options : {});
      const isLogin = url !== asked && LOGIN_PATH.test(url.pathname);
      const isSuccess = response.statusCode === 200 || response.statusCode === 201;
      if (isSuccess && !isLogin) return response.body;
      await response.body.dump();
      if (isSuccess) throw new Refusal("login needed", asked, "a login page", { isOfHost: true });
      const meaning = options.statuses?.[response.statusCode];
      if (meaning) throw new Refusal(meaning, asked, `HTTP ${response.statusCode}`);
      const { location } = response.headers;
      if (!REDIRECTS.includes(response.statusCode) || !location) throw refusalOfStatus(response, asked, isLogin);
      url = redirectTarget(String(location), url, asked);
    }
    throw new Refusal("unreachable", asked, "its redirects never end");
  }
}
