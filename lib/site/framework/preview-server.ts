import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { isIP, type AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";

export const LOOPBACK = "127.0.0.1";
const EVENTS_PATH = "/_preview/builds";
const PAGE_PATH = /^\/(?:([\w-]+)\.html)?(?:\?|$)/;
const NO_SITE_YET =
  '<!doctype html><html lang="en"><title>gnss-vapor</title><link rel="icon" href="data:,">' +
  "<p>There is no site yet; the terminal says why. This page will refresh when there is one.</p></html>";

/**
 * Reloads the page when the site is no longer the build that the page came from. A hidden tab lets go of its
 * connection, since a browser allows only six to one server.
 */
const reloadScript = (build: string): string => `<script>{
let events;
const follow = () => {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("${EVENTS_PATH}");
  events.onmessage = ({data}) => data !== "${build}" && location.reload();
};
document.addEventListener("visibilitychange", follow);
follow();
}</script>`;

/** Serves a site's folder, and refreshes the open pages when told that it has changed. */
export class PreviewServer {
  private readonly server: Server = createServer((request, response) => this.respond(request, response));
  private readonly listeners = new Set<ServerResponse>();
  private build = String(Date.now());

  constructor(
    private readonly folder: string,
    private readonly host: string,
  ) {}

  /** Gives the site's address. */
  listen(port: number): Promise<string> {
    return new Promise((resolve, reject) => {
      this.server.once("error", reject).listen(port, this.host, () => {
        const host = this.host.includes(":") ? `[${this.host}]` : this.host;
        resolve(`http://${host}:${(this.server.address() as AddressInfo).port}/`);
      });
    });
  }

  refreshPages(): void {
    this.build = String(Date.now());
    for (const listener of this.listeners) listener.write(`data: ${this.build}\n\n`);
  }

  /** A foreign web page could point a name of its own at this machine, and read an unpublished study through it. */
  private isAddressedToUs({ headers }: IncomingMessage): boolean {
    const name = (headers.host ?? "").replace(/:\d+$|[[\]]/g, "");
    return this.host !== LOOPBACK || name === "localhost" || isIP(name) !== 0;
  }

  private respond(request: IncomingMessage, response: ServerResponse): void {
    const page = PAGE_PATH.exec(request.url ?? "");
    if (!this.isAddressedToUs(request)) response.writeHead(403).end("To serve under another name, give --host.");
    else if (request.url === EVENTS_PATH) this.subscribe(response);
    else if (page) void this.sendPage(page[1] ?? "index", response);
    else sirv(this.folder, { dev: true })(request, response);
  }

  private subscribe(response: ServerResponse): void {
    response.writeHead(200, { "Content-Type": "text/event-stream", "Cache-Control": "no-store" });
    response.write(`data: ${this.build}\n\n`);
    this.listeners.add(response.on("close", () => this.listeners.delete(response)));
  }

  private async sendPage(name: string, response: ServerResponse): Promise<void> {
    const script = reloadScript(this.build);
    const page = await readFile(join(this.folder, `${name}.html`), "utf8").catch(() => undefined);
    response.writeHead(page ? 200 : 404, { "Content-Type": "text/html; charset=utf-8", "Cache-Control": "no-store" });
    response.end((page ?? NO_SITE_YET).replace("</html>", `${script}</html>`));
  }
}
