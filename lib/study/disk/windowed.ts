import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { MAX_LINE_BYTES } from "../../formats/line-cursor.js";
import type { WindowedSource } from "../../formats/source.js";
import { endsLinesWithCr } from "../../formats/text/as-saved.js";
import { isPacked } from "../../formats/compression/packing.js";
import { MAX_EXPANDED_BYTES } from "../../formats/compression/unpack.js";

const WINDOW_BYTES = 8 * MAX_LINE_BYTES;

/**
 * Has `read` go through a plain file in one small buffer: the system takes longer to hand out fresh memory than the
 * readers take to parse it. Undefined for a file that is compressed, small or too large, or whose lines end in CR.
 */
export function readWindowed<Content>(
  path: string,
  name: string,
  read: (source: WindowedSource) => Content,
): Content | undefined {
  const descriptor = openSync(path, "r");
  const readMore = (target: Uint8Array): number => {
    let filled = 0;
    while (filled < target.length) {
      const count = readSync(descriptor, target, filled, target.length - filled, null);
      if (count === 0) break;
      filled += count;
    }
    return filled;
  };
  try {
    const { size } = fstatSync(descriptor);
    if (size <= WINDOW_BYTES || size > MAX_EXPANDED_BYTES) return undefined;
    const window = Buffer.allocUnsafeSlow(WINDOW_BYTES);
    const bytes = window.subarray(0, readMore(window));
    return isPacked(bytes) || endsLinesWithCr(bytes) ? undefined : read({ name, bytes, readMore });
  } finally {
    closeSync(descriptor);
  }
}
