import { Agent, ProxyAgent, type Dispatcher } from "undici";

function variable(env: NodeJS.ProcessEnv, name: string): string | undefined {
  return env[name] || env[name.toUpperCase()];
}

/** The proxy that https_proxy, http_proxy, all_proxy and no_proxy choose, as curl reads them. */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv): string | undefined {
  const exceptions = (variable(env, "no_proxy") ?? "")
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const covers = (entry: string): boolean =>
    entry === "*" || [url.hostname, url.host].some((host) => `.${host}`.endsWith(entry.replace(/^\*?\.?/, ".")));
  const proxy = variable(env, `${url.protocol.slice(0, -1)}_proxy`) ?? variable(env, "all_proxy");
  if (!proxy || exceptions.some(covers)) return undefined;
  return proxy.includes("://") ? proxy : `http://${proxy}`;
}

/** The connections: direct, or through a proxy. Certificates are always checked. */
export class Routes {
  private readonly env: NodeJS.ProcessEnv;
  private readonly timeoutMs: number;
  private readonly agents = new Map<string | undefined, Dispatcher>();

  constructor(env: NodeJS.ProcessEnv, timeoutMs: number) {
    this.env = env;
    this.timeoutMs = timeoutMs;
  }

  to(url: URL): Dispatcher {
    const uri = proxyFor(url, this.env);
    const timeouts = { connectTimeout: this.timeoutMs, headersTimeout: this.timeoutMs, bodyTimeout: this.timeoutMs };
    const agent =
      this.agents.get(uri) ?? (uri ? new ProxyAgent({ uri, proxyTunnel: false, ...timeouts }) : new Agent(timeouts));
    this.agents.set(uri, agent);
    return agent;
  }

  async close(): Promise<void> {
    await Promise.all([...this.agents.values()].map((agent) => agent.destroy()));
  }
}
