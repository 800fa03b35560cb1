import { Buffer } from "buffer";

/** What came out of one compressed stream, and why it stopped. */
export interface Expansion {
  bytes: Uint8Array;
  /** `full`: there is more than was asked for, and `bytes` may be empty. `cut`: the input ended early. */
  end: "complete" | "full" | "cut" | "damaged";
}

/** What is left to the machine. Node has a faster zlib than any library, and portable.ts serves everywhere else. */
export interface Decompressors {
  /** `chunkBytes` is how much to set aside at a time. `isCut` says that the input is known to end early. */
  gunzip(packed: Buffer, maxBytes: number, chunkBytes: number, isCut: boolean): Expansion;
  /** One stream, as the package seek-bzip decodes it. */
  bunzip2(input: object, output: { writeByte(byte: number): void }): void;
}

export type Expand = (packed: Buffer, maxBytes: number, decompressors: Decompressors) => Expansion;

export const NO_BYTES = new Uint8Array(0);

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** A copy with room for at least `length` bytes. Doubling keeps the total copying linear. */
export function grown(bytes: Buffer, length: number): Buffer {
  const larger = Buffer.allocUnsafe(Math.max(length, Math.min(2 * bytes.length, 2 ** 31 - 1)));
  larger.set(bytes);
  return larger;
}
