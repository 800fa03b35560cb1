import { Buffer } from "buffer";
import { asBuffer } from "../compression/expansion.js";
import { unpaddedLength } from "./as-saved.js";

// Bytes 0x80 to 0x9f of Windows-1252. Some Node versions decode that code page as Latin-1, which lacks them.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SAMPLE_BYTES = 512;

/** By its byte-order mark, or by the zero that UTF-16 puts beside each Latin letter. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const [evenZeros, oddZeros] = [0, 1].map((side) => sample.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (Math.max(evenZeros, oddZeros) <= sample.length / 4) return undefined;
  return oddZeros > evenZeros ? "utf-16le" : "utf-16be";
}

export const isUtf16 = (bytes: Uint8Array): boolean => utf16Order(asBuffer(bytes)) !== undefined;

const STRICT_UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Undefined for bytes that are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeBytewise(bytes: Buffer): string {
  const text = decodeUtf8(bytes);
  if (text !== undefined) return text;
  // Each whole UTF-8 character still counts, for files that were joined, edited on two systems or cut short.
  return bytes
    .toString("latin1")
    .replace(/[\xc2-\xc5][\x80-\xbf]|[\xe2\xef][\x80-\xbf]{2}|[\x80-\x9f]/g, (found) =>
      found.length > 1 ? Buffer.from(found, "latin1").toString("utf8") : WINDOWS_1252[found.charCodeAt(0) - 0x80],
    );
}

/** Text in UTF-8, UTF-16, Latin-1 or Windows-1252, without byte-order marks and with every line ending as LF. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = asBuffer(bytes);
  const order = utf16Order(buffer);
  const text = order
    ? new TextDecoder(order).decode(buffer)
    : decodeBytewise(buffer.subarray(0, unpaddedLength(buffer)));
  return text.replaceAll("\uFEFF", "").replace(/\r{1,2}\n|\r/g, "\n");
}
