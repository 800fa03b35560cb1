// Passwords and tokens, each for its own host. A study cannot redirect them, since it may be someone else's.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { decodeText } from "../../formats/text/decode-text.js";

/** The Authorization header for each host's name. */
export type Credentials = Map<string, string>;

const TOKEN_HOSTS = {
  EARTHDATA_TOKEN: ["cddis.nasa.gov"],
  EARTHSCOPE_TOKEN: ["gage-data.earthscope.org", "data.earthscope.org"],
};

const basic = (login: string, password = ""): string =>
  `Basic ${Buffer.from(`${login}:${password}`).toString("base64")}`;

/** The `default` entry is ignored: it would send a password to every host. */
export function parseNetrc(text: string): Credentials {
  const content = text.replace(/^[ \t]*#.*$/gm, "").replace(/^[ \t]*macdef\b[^]*?(\n\n|$(?![^]))/gm, "");
  const words = (content.match(/"(\\.|[^"\\])*"|\S+/g) ?? []).map((word) =>
    /^".*"$/.test(word) ? word.slice(1, -1).replace(/\\(.)/g, "$1") : word,
  );
  const entries: Map<string, string>[] = [];
  for (let at = 0; at < words.length; at++) {
    const key = words[at];
    if (key === "machine" || key === "default") entries.push(new Map());
    if (["machine", "login", "password", "account"].includes(key)) entries.at(-1)?.set(key, words[++at] ?? "");
  }
  const named = entries.filter((entry) => entry.has("machine") && entry.has("login")).map(Object.fromEntries);
  // The first entry for a host wins.
  return new Map(
    named.reverse().map(({ machine, login, password }) => [machine.toLowerCase(), basic(login, password)]),
  );
}

export function readCredentials(env: NodeJS.ProcessEnv): Credentials {
  const paths = env.NETRC ? [env.NETRC] : [".netrc", "_netrc"].map((name) => join(homedir(), name));
  const path = paths.find(existsSync);
  const credentials = parseNetrc(path ? decodeText(readFileSync(path)) : "");
  for (const [variable, hosts] of Object.entries(TOKEN_HOSTS)) {
    const token = env[variable]?.trim();
    if (token) for (const host of hosts) credentials.set(host, `Bearer ${token}`);
  }
  if (env.EARTHDATA_USERNAME)
    credentials.set("urs.earthdata.nasa.gov", basic(env.EARTHDATA_USERNAME.trim(), env.EARTHDATA_PASSWORD));
  return credentials;
}

/** Never in the clear, unless the host is this machine. */
export function isSafeForSecrets({ protocol, hostname }: URL): boolean {
  return protocol === "https:" || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

export function authorizationFor(url: URL, credentials: Credentials): string | undefined {
  return isSafeForSecrets(url) ? credentials.get(url.hostname) : undefined;
}
