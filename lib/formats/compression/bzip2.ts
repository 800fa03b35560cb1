import { Buffer } from "buffer";
import { grown, type Decompressors, type Expansion } from "./expansion.js";

export function expandBzip2(packed: Buffer, maxBytes: number, { bunzip2 }: Decompressors): Expansion {
  let output: Buffer = Buffer.allocUnsafe(Math.min(maxBytes, 4 * packed.length));
  let length = 0;
  let position = 0;
  let end: Expansion["end"] = "damaged";
  const stop = (reason: Expansion["end"]): never => {
    end = reason;
    throw new RangeError(reason);
  };
  const readByte = (): number => (position < packed.length ? packed[position++] : stop("cut"));
  const read = (target: Buffer, offset: number, count: number): number => {
    for (let index = 0; index < count; index++) target[offset + index] = readByte();
    return count;
  };
  const writeByte = (byte: number): void => {
    if (length === maxBytes) stop("full");
    if (length === output.length) output = grown(output, length + 1);
    output[length++] = byte;
  };
  try {
    // Streams may follow one another, as parallel compressors write them.
    do bunzip2({ readByte, read }, { writeByte });
    while (packed.toString("latin1", position, position + 3) === "BZh");
    end = "complete";
  } catch {
    // `end` holds the reason: every error of the library's own means damage.
  }
  return { bytes: output.subarray(0, length), end };
}
