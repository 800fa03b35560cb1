// A foreign web page could point a name of its own at this machine, and read an unpublished study through it.
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { IncomingMessage, RequestListener, Server } from "node:http";
import { isIP } from "node:net";

const FIRST_SIGHT = "http.server.request.start";

function isAddressedToUs({ headers }: IncomingMessage): boolean {
  const name = (headers.host ?? "").replace(/:\d+$|[[\]]/g, "");
  return name === "localhost" || isIP(name) !== 0;
}

/** Framework's server has no such check. Node shows the server here, just before it answers its first request. */
export function refuseOtherHosts(): void {
  subscribe(FIRST_SIGHT, function guard(message) {
    unsubscribe(FIRST_SIGHT, guard);
    const { server } = message as { server: Server };
    const [serve] = server.listeners("request") as RequestListener[];
    server.removeListener("request", serve).on("request", (request, response) => {
      if (isAddressedToUs(request)) serve(request, response);
      else response.writeHead(403).end("To serve under another name, give --host.");
    });
  });
}
