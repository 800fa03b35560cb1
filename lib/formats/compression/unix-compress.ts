// The .Z files of Unix `compress`: Lempel-Ziv-Welch codes of 9 to 16 bits, least significant bit first.
import { Buffer } from "buffer";
import { grown, NO_BYTES, type Expansion } from "./expansion.js";

const HEADER_BYTES = 3;
const FIRST_WIDTH = 9;
const CLEAR = 256;

export function expandUnixCompress(packed: Buffer, maxBytes: number): Expansion {
  if (packed.length < HEADER_BYTES) return { bytes: NO_BYTES, end: "cut" };
  const maxWidth = packed[2] & 0x1f;
  const canClear = (packed[2] & 0x80) !== 0;
  if (maxWidth < FIRST_WIDTH || maxWidth > 16) return { bytes: NO_BYTES, end: "damaged" };

  // Every phrase has been written before, so the dictionary only says where.
  const phraseStart = new Int32Array(1 << maxWidth);
  const phraseLength = new Int32Array(1 << maxWidth);
  let output: Buffer = Buffer.allocUnsafe(Math.min(maxBytes, 4 * packed.length));
  let length = 0;
  let previousLength = 0;
  let nextCode = canClear ? CLEAR + 1 : CLEAR;
  let width = FIRST_WIDTH;
  const stop = (end: Expansion["end"]): Expansion => ({ bytes: output.subarray(0, length), end });

  // Codes come in groups of eight, `width` bytes long. A change of width abandons the rest of its group.
  for (let group = HEADER_BYTES; group < packed.length;) {
    const groupBits = 8 * Math.min(width, packed.length - group);
    let nextWidth = width;
    let bit = 0;
    while (bit + width <= groupBits) {
      const at = group + (bit >> 3);
      const code = ((packed[at] | (packed[at + 1] << 8) | (packed[at + 2] << 16)) >> (bit & 7)) & ((1 << width) - 1);
      bit += width;
      if (canClear && code === CLEAR) {
        [nextCode, nextWidth, previousLength, bit] = [CLEAR + 1, FIRST_WIDTH, 0, groupBits];
        break;
      }
      if (previousLength > 0 && nextCode < phraseStart.length) {
        phraseStart[nextCode] = length - previousLength;
        phraseLength[nextCode++] = previousLength + 1;
      }
      if (code >= nextCode) return stop("damaged");
      previousLength = code < CLEAR ? 1 : phraseLength[code];
      if (length + previousLength > output.length) output = grown(output, length + previousLength);
      if (code < CLEAR) output[length++] = code;
      else for (let from = phraseStart[code], n = previousLength; n > 0; n--) output[length++] = output[from++];
      if (length > maxBytes) return stop("full");
      if (nextCode >= 1 << width && width < maxWidth) {
        [nextWidth, bit] = [width + 1, groupBits];
      }
    }
    // The format has no length or checksum; a whole spare byte is the only sign of a cut.
    if (groupBits - bit >= 8) return stop("cut");
    group += width;
    width = nextWidth;
  }
  return stop("complete");
}
