// Arrow's reader trusts a file's lengths, and one damaged byte can make it loop until memory runs out. So our files
// carry a SHA-256 digest between their last batch and their footer, where no Arrow reader looks.
import { Buffer } from "buffer";
import { sha256 } from "@noble/hashes/sha2";
import { asBuffer } from "../compression/expansion.js";

type Hash = ReturnType<typeof sha256.create>;

const DIGEST_BYTES = 32;
/** The footer's length, and ARROW1. */
const TRAILER_BYTES = 10;

function footerStart(ending: Uint8Array): number {
  const lengthAt = ending.length - TRAILER_BYTES;
  return lengthAt < 0 ? -1 : lengthAt - asBuffer(ending).readUInt32LE(lengthAt);
}

/** The end of a file with the digest put in. `hash` has seen all that comes before. */
export function sealedEnding(hash: Hash, ending: Uint8Array): Uint8Array {
  const at = footerStart(ending);
  return Buffer.concat([ending.subarray(0, at), hash.update(ending).digest(), ending.subarray(at)]);
}

export function isSealIntact(file: Uint8Array): boolean {
  const at = footerStart(file);
  if (at < DIGEST_BYTES) return false;
  const hash = newSeal()
    .update(file.subarray(0, at - DIGEST_BYTES))
    .update(file.subarray(at));
  return asBuffer(hash.digest()).equals(file.subarray(at - DIGEST_BYTES, at));
}

export function newSeal(): Hash {
  return sha256.create();
}
