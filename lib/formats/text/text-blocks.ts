// A long text in blocks of whole lines, so that it is never in memory all at once.
import { Buffer } from "buffer";
import { isPacked } from "../compression/packing.js";
import type { Source } from "../source.js";
import { withLineFeeds } from "./as-saved.js";
import { decodeText, isUtf16 } from "./decode-text.js";

const BLOCK_BYTES = 1 << 18;
const [LF, QUOTE] = [10, 34];

/** A file that may still be arriving: `bytes` is its start, and `rest` can be read once. */
export interface StreamedSource extends Source {
  rest?: AsyncIterable<Uint8Array>;
}

/** Reads a stream to its end, unless it proves to be a long text. */
export async function startOfStream(name: string, stream: AsyncIterable<Uint8Array>): Promise<StreamedSource> {
  const iterator = stream[Symbol.asyncIterator]();
  const pieces: Uint8Array[] = [];
  let [length, isText] = [0, true];
  for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
    pieces.push(next.value);
    length += next.value.length;
    if (length < BLOCK_BYTES || !isText) continue;
    const bytes = Buffer.concat(pieces);
    isText = !isPacked(bytes) && !isUtf16(bytes);
    if (isText) return { name, bytes, rest: { [Symbol.asyncIterator]: () => iterator } };
  }
  return { name, bytes: Buffer.concat(pieces) };
}

/** After the last line that is complete, and leaves no quotation open. */
function endOfBlock(bytes: Uint8Array): number {
  const end = bytes.lastIndexOf(LF) + 1;
  let open = -1;
  for (let at = bytes.indexOf(QUOTE); at >= 0 && at < end; at = bytes.indexOf(QUOTE, at + 1)) open = open < 0 ? at : -1;
  return open < 0 ? end : bytes.lastIndexOf(LF, open) + 1 || end;
}

export async function* textBlocks({ bytes, rest }: StreamedSource): AsyncGenerator<string> {
  if (isUtf16(bytes)) return yield decodeText(bytes);
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < bytes.length; at += BLOCK_BYTES) yield bytes.subarray(at, at + BLOCK_BYTES);
    if (rest) yield* rest;
  }
  let waiting: Uint8Array = new Uint8Array();
  for await (const piece of pieces()) {
    if (waiting.length >= BLOCK_BYTES) {
      // The last byte stays behind, since a CR there may be half of a line ending.
      const lines = withLineFeeds(waiting.subarray(0, -1));
      const end = endOfBlock(lines) || lines.length;
      yield decodeText(lines.subarray(0, end));
      waiting = waiting.subarray(end);
    }
    waiting = Buffer.concat([waiting, piece]);
  }
  yield decodeText(waiting);
}
