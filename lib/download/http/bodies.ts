import { createWriteStream } from "node:fs";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { Refusal } from "../refusal.js";

/** The largest file that an archive has, a radiosonde site's whole record, is a fifth of this. */
const MAX_FILE_BYTES = 1_000_000_000;
const MAX_LISTING_BYTES = 20_000_000;

async function* atMost(maxBytes: number, body: Readable, url: string): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const chunk of body as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > maxBytes) throw new Refusal("bad content", url, `The answer is larger than ${maxBytes / 1e6} MB.`);
    yield chunk;
  }
}

export function saveBody(body: Readable, url: string, path: string): Promise<void> {
  return pipeline(atMost(MAX_FILE_BYTES, body, url), createWriteStream(path));
}

export function bodyText(body: Readable, url: string): Promise<string> {
  return text(atMost(MAX_LISTING_BYTES, body, url));
}

/** Archives answer a failed login with a page, and call it success. */
export function isLoginPage(opening: string): boolean {
  return (
    /^\W*<(!doctype|html|head|\?xml)/i.test(opening) &&
    /type=["']?password|<title>[^<]{0,80}(log|sign) ?in/i.test(opening)
  );
}
