import { InputError } from "../problem.js";
import type { Source } from "../source.js";
import { expandBzip2 } from "./bzip2.js";
import { asBuffer, type Expand } from "./expansion.js";
import { expandGzip, expandGzipStart } from "./gzip.js";
import { expandUnixCompress } from "./unix-compress.js";
import { expandUtf16 } from "./utf16.js";

export interface Codec {
  name: string;
  magic: RegExp;
  expand: Expand;
  /** Stops soon after the given count of bytes, and returns them. */
  expandStart: Expand;
}

/* eslint-disable no-control-regex -- magic numbers are control characters */
const CODECS: Codec[] = [
  { name: "gzip", magic: /^\x1f\x8b/, expand: expandGzip, expandStart: expandGzipStart },
  { name: ".Z", magic: /^\x1f\x9d/, expand: expandUnixCompress, expandStart: expandUnixCompress },
  { name: "bzip2", magic: /^BZh[1-9]/, expand: expandBzip2, expandStart: expandBzip2 },
  {
    name: "UTF-16",
    magic: /^(\xff\xfe|\xfe\xff|([\t-~]\0){8}|(\0[\t-~]){8})/,
    expand: expandUtf16,
    expandStart: expandUtf16,
  },
];
const ZIP_MAGIC = /^PK(\x03\x04|\x05\x06)/;
const UNSUPPORTED: [string, RegExp][] = [
  ["xz", /^\xfd7zXZ/],
  ["7-Zip", /^7z\xbc\xaf/],
  ["RAR", /^Rar!\x1a/],
  ["Zstandard", /^\x28\xb5\x2f\xfd/],
  ["tar", /^[^]{257}ustar[\0 ]/],
];
/* eslint-enable no-control-regex */

const opening = (bytes: Uint8Array, count: number): string => asBuffer(bytes).toString("latin1", 0, count);

export function codecOf(bytes: Uint8Array): Codec | undefined {
  const magic = opening(bytes, 16);
  return CODECS.find((codec) => codec.magic.test(magic));
}

export function isZip(bytes: Uint8Array): boolean {
  return ZIP_MAGIC.test(opening(bytes, 4));
}

export function isPacked(bytes: Uint8Array): boolean {
  return isZip(bytes) || codecOf(bytes) !== undefined;
}

export function refuseWebPage({ name, bytes }: Source): void {
  if (!/^(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?<(!doctype html|html|head|body|!--)/i.test(opening(bytes, 1024))) return;
  throw new InputError({
    file: name,
    cause: "This is a web page (HTML), not data: probably a login or error page saved under the file's name.",
    remedy: "Log in to the archive (CDDIS needs an Earthdata account) and download the file again.",
  });
}

/** For content that no codec claims. A web page under a plain name may be data, such as a sounding. */
export function refuseFalseArchive(source: Source): void {
  if (/\.(z|gz|bz2|zip)$/i.test(source.name)) refuseWebPage(source);
  const magic = opening(source.bytes, 512);
  const [kind] = UNSUPPORTED.find(([, pattern]) => pattern.test(magic)) ?? [];
  if (kind === undefined) return;
  const remedy = "Expand it first; gzip, .Z, bzip2 and zip are read as they are.";
  throw new InputError({ file: source.name, cause: `The file is packed with ${kind}.`, remedy });
}
