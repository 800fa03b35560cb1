import type { RequestListener } from "node:http";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { Client, type Effects } from "../../lib/download/http/client.js";
import { authorizationFor, parseNetrc, readCredentials } from "../../lib/download/http/credentials.js";
import { proxyFor } from "../../lib/download/http/routes.js";
import type { Refusal } from "../../lib/download/refusal.js";
import type { FetchSettings } from "../../lib/study/settings/fetch-schema.js";
import { answer, serve, type Served } from "../support/local-archive.js";
import { put } from "../support/simulated-study.js";
import { scratchFolder } from "../support/sources.js";

const basic = (pair: string) => `Basic ${btoa(pair)}`;

function clientWith(settings: FetchSettings = {}, effects: Partial<Effects> = {}) {
  const pausesMs: number[] = [];
  const client = new Client(settings, {
    env: {},
    credentials: new Map(),
    pause: async (ms) => pausesMs.push(ms),
    ...effects,
  });
  onTestFinished(() => client.close());
  const get = (url: string) => client.get(url, text).catch(({ kind, message }: Refusal) => `${kind}: ${message}`);
  return { get, pausesMs };
}

function inTurn(...listeners: RequestListener[]): RequestListener {
  return (request, response) => listeners.shift()!(request, response);
}

describe("retries", () => {
  test("pauses grow, and Retry-After lengthens them", async () => {
    const { url } = await serve({
      "/a": inTurn(answer(500), answer(503), answer(429, { "retry-after": "17" }), answer(200, {}, "data")),
    });
    const { get, pausesMs } = clientWith();
    expect([await get(`${url}/a`), pausesMs]).toEqual(["data", [1000, 2000, 17_000]]);
  });

  test("a host that asks for a long wait is left alone", async () => {
    const server = await serve({
      "*": answer(503, { "retry-after": new Date(Date.now() + 86_400_000).toUTCString() }),
    });
    const { get } = clientWith();
    expect([await get(`${server.url}/a`), await get(`${server.url}/b`)]).toEqual(
      Array(2).fill("unreachable: HTTP 503"),
    );
    expect(server.paths()).toEqual(["/a"]);
  });

  test("a body that breaks off is asked for again", async () => {
    const broken: RequestListener = (_, response) =>
      response.writeHead(200, { "content-length": "9" }).write("da", () => response.destroy());
    const { url } = await serve({ "/a": inTurn(broken, answer(200, {}, "data")) });
    expect(await clientWith().get(`${url}/a`)).toBe("data");
  });

  test("a silent server times out", async () => {
    const { url } = await serve({ "/a": () => undefined });
    expect(await clientWith({ timeoutS: 0.1, retries: 0 }).get(`${url}/a`)).toBe("unreachable: timed out");
  });

  test("a missing file is not asked for twice, and a failing host is given up after three files", async () => {
    const server = await serve({ "/gone": answer(404), "*": answer(502) });
    const { get } = clientWith({ retries: 1 });
    expect(await get(`${server.url}/gone`)).toBe("not published: ");
    for (const name of "abcd") expect(await get(`${server.url}/${name}`)).toBe("unreachable: HTTP 502");
    expect(server.paths().join("")).toBe("/gone/a/a/b/b/c/c");
  });
});

test("a host gets no more connections than the setting allows", async () => {
  const waiting: (() => void)[] = [];
  let mostWaiting = 0;
  const { url } = await serve({
    "*": (_, response) => {
      mostWaiting = Math.max(
        mostWaiting,
        waiting.push(() => response.end("data")),
      );
      if (waiting.length === 2) setTimeout(() => waiting.splice(0).forEach((end) => end()), 20);
    },
  });
  const { get } = clientWith();
  await Promise.all([..."abcdef"].map((name) => get(`${url}/${name}`)));
  expect(mostWaiting).toBe(2);
});

describe("logins", () => {
  /** As CDDIS does: to the login host and back, with a cookie to show for it. */
  async function earthdata() {
    const archiveFiles: Served = {};
    const archive = await serve(archiveFiles);
    const authorize: RequestListener = (request, response) => {
      const isKnown = request.headers.authorization === basic("ana:s3cret");
      answer(isKnown ? 302 : 401, { location: `${archive.url}/proxyauth?code=1` })(request, response);
    };
    const login = await serve({ "/oauth/authorize": authorize }, "localhost");
    archiveFiles["/proxyauth"] = answer(302, { location: "/file", "set-cookie": "session=1; Path=/" });
    archiveFiles["*"] = (request, response) => {
      const isIn = request.headers.cookie === "session=1" || request.headers.authorization === "Bearer t0ken";
      answer(isIn ? 200 : 302, { location: `${login.url}/oauth/authorize` }, "data")(request, response);
    };
    return { archive, login };
  }
  const authorizations = ({ requests }: Awaited<ReturnType<typeof serve>>) =>
    requests.map(({ headers }) => headers.authorization);

  test("the password goes to the login host alone, once, and the cookie serves from then on", async () => {
    const { archive, login } = await earthdata();
    const { get } = clientWith({}, { credentials: parseNetrc("machine localhost login ana password s3cret") });
    expect([await get(`${archive.url}/file`), await get(`${archive.url}/other`)]).toEqual(["data", "data"]);
    expect(authorizations(login)).toEqual([basic("ana:s3cret")]);
    expect(authorizations(archive)).toEqual(Array(4).fill(undefined));
  });

  test("a token goes to the archive, and does not follow its redirect", async () => {
    const { archive, login } = await earthdata();
    const withToken = (token: string) => clientWith({}, { credentials: new Map([["127.0.0.1", `Bearer ${token}`]]) });
    expect(await withToken("t0ken").get(`${archive.url}/file`)).toBe("data");
    expect(await withToken("stale").get(`${archive.url}/file`)).toBe("login needed: HTTP 401");
    expect(authorizations(login)).toEqual([undefined]);
  });

  test("a refused password is not tried again, lest the account be locked", async () => {
    const { archive, login } = await earthdata();
    const { get } = clientWith({}, { credentials: parseNetrc("machine localhost login ana password wrong") });
    for (const name of "abc") expect(await get(`${archive.url}/${name}`)).toBe("login needed: HTTP 401");
    expect(login.requests).toHaveLength(1);
  });

  test("a redirect to a login page, and one without end, are told apart", async () => {
    const { url } = await serve({
      "/a": answer(302, { location: "/login" }),
      "/login": "page",
      "/b": answer(302, { location: "/b" }),
    });
    expect(await clientWith().get(`${url}/a`)).toBe("login needed: a login page");
    expect(await clientWith().get(`${url}/b`)).toBe("unreachable: its redirects never end");
  });

  test(".netrc is read with its comments, quotes and macros, and without its default", () => {
    const netrc =
      '# mine\nmachine A.test\n login ana\n password "p w\\"#"\nmacdef init\nmachine b.test login x\n\nmachine a.test login b password c\ndefault login d password e';
    expect([...parseNetrc(netrc)]).toEqual([["a.test", basic('ana:p w"#')]]);
  });

  test("a token is for its own host, and nothing is sent in the clear", () => {
    const NETRC = put(scratchFolder(), "netrc", "machine a.test login ana password s3cret");
    const credentials = readCredentials({ NETRC, EARTHDATA_TOKEN: "t0ken\n" });
    const urls = [
      "https://cddis.nasa.gov/",
      "http://cddis.nasa.gov/",
      "https://cddis.nasa.gov.a.test/",
      "https://a.test/",
    ];
    expect(urls.map((url) => authorizationFor(new URL(url), credentials))).toEqual([
      "Bearer t0ken",
      undefined,
      undefined,
      basic("ana:s3cret"),
    ]);
  });
});

describe("proxies", () => {
  test("http_proxy carries the request, unless no_proxy names the host", async () => {
    const [archive, proxy] = [await serve({ "/a": "direct" }), await serve({ "*": "by proxy" })];
    expect(await clientWith({}, { env: { http_proxy: proxy.url } }).get(`${archive.url}/a`)).toBe("by proxy");
    expect(proxy.paths()).toEqual([`${archive.url}/a`]);
    const env = { HTTP_PROXY: proxy.url, NO_PROXY: "a.test, 127.0.0.1" };
    expect(await clientWith({}, { env }).get(`${archive.url}/a`)).toBe("direct");
  });

  test("each scheme has its variable, and no_proxy covers a domain's hosts", () => {
    const env = { HTTPS_PROXY: "proxy.test:3128", no_proxy: ".near.test" };
    const urls = ["https://far.test", "http://far.test", "https://a.near.test", "https://notnear.test"];
    const proxy = "http://proxy.test:3128";
    expect(urls.map((url) => proxyFor(new URL(url), env))).toEqual([proxy, undefined, undefined, proxy]);
  });
});
