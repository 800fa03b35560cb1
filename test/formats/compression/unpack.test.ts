import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { isPacked } from "../../../lib/formats/compression/packing.js";
import { PORTABLE_DECOMPRESSORS } from "../../../lib/formats/compression/portable.js";
import * as unpacking from "../../../lib/formats/compression/unpack.js";
import { MAX_NESTING } from "../../../lib/formats/compression/unpack.js";
import type { Warn } from "../../../lib/formats/problem.js";
import type { Source } from "../../../lib/formats/source.js";
import { peek, unpack } from "../../../lib/study/disk/read-files.js";
import { expectSurvivesDamage } from "../../support/damage.js";
import { collectWarnings, scratchFolder } from "../../support/sources.js";

const TEXT = Array.from({ length: 60 }, (_, index) => `line ${index * index}\n`).join("");
const PLAIN = Buffer.from(TEXT);
// TEXT, through the programs compress and bzip2.
const COMPRESSED = Buffer.from(
  "H52QbNK4KQMChoKAA0HEOCiQIA2GCXNAJBjDxkQQMmpcnGERoUOJHkHYeBgSx8KQMWAYRCnjZEOFNEi+rAhyZo6OL2VkvJgRZ0IZOGomnCFD5lAbLhPSUHkxZlKHOIwSrCFD6NQbPgna2BnSBtaLN6qCjXox6lMQOZiGvHk2ZdGLKYPCjVEjq0KdGlnehMvRKsyYcKm2taF2pg2TcLFKVRjVb4wcHHnC4JozRkWeMmD4lTEDxuKiMM5mLPyTsOgbnnni0Mwzx+WQnSkPjREZdlG/MzgunkEDMQ==",
  "base64",
);
const BZIPPED = Buffer.from(
  "QlpoOTFBWSZTWbm9dEcAANlZAAAQQAB/4AIlMADWZDTI0VPyoNCKfhqoAAkJBopkJFmvU44RRMjUyixx2jtENqRXBEI8yUsZ8BJXEVretusc6fKrxZhOHcWQMtWw2PjAxXaIy9R5purYtdm3pouoXMaPWgzyOCXJujipoxFIpdttGTI4K3VtINFze1NaqWS+vseJipZLNkrwCIjwCEvoJL8CS/i7kinChIXN66I4",
  "base64",
);
const BZIPPED_40_MB_OF_ZEROS = Buffer.from(
  "QlpoOTFBWSZTWdjs3f4BMl9ACMAAABAACCAAMMwJqmmgSlFbUBKUV4u5IpwoSGx2bv8A",
  "base64",
);
const PACKED = {
  gzip: gzipSync(PLAIN),
  ".Z": COMPRESSED,
  bzip2: BZIPPED,
  zip: zipSync({ a: PLAIN }),
  "stored zip": zipSync({ a: PLAIN }, { level: 0 }),
  ".Z in zip in gzip": gzipSync(zipSync({ a: COMPRESSED })),
};

const file = (bytes: Uint8Array, name = "data") => ({ name, bytes });
const textsOf = (sources: Source[]) => sources.map(({ bytes }) => Buffer.from(bytes).toString());
const namesIn = (zip: Uint8Array) => unpack(file(zip, "a.zip")).map(({ name }) => name);
const DIRECTORY_ENTRY = "PK\x01\x02";

describe.each(Object.entries(PACKED))("%s", (kind, bytes) => {
  it.each(["data.gz", "DATA.Z", "data.rnx"])("is expanded under the name %s", (name) => {
    expect(textsOf(unpack(file(bytes, name)))).toEqual([TEXT]);
  });

  it("shows its start", () => expect(textsOf(peek(file(bytes), 10))).toEqual([TEXT.slice(0, 10)]));

  it("survives damage, and with a checksum never gives wrong bytes", () =>
    expectSurvivesDamage(
      file(bytes),
      (source) => {
        const texts = textsOf(unpack(source));
        // A repeated stream is sound, and gives the text twice.
        if (kind !== ".Z" && isPacked(source.bytes)) expect(texts.join("").replaceAll(TEXT, "")).toBe("");
      },
      { runs: 100 },
    ));
});

it("passes a plain file through, whatever its suffix", () =>
  expect(textsOf(unpack(file(PLAIN, "data.Z")))).toEqual([TEXT]));

it.each([PACKED.gzip, BZIPPED])("joins streams that follow one another %#", (bytes) => {
  expect(textsOf(unpack(file(Buffer.concat([bytes, bytes]))))).toEqual([TEXT + TEXT]);
});

it("gives UTF-16 text of either byte order as UTF-8, under any compression", () => {
  // Long enough for a character of two units to straddle the decoder's chunks.
  const text = `${"é".repeat(32_766)}🛰\n`;
  const little = Buffer.from(`\uFEFF${text}`, "utf16le");
  for (const bytes of [little, Buffer.from(little).swap16(), gzipSync(little)]) {
    expect(textsOf(unpack(file(bytes)))).toEqual([text]);
    expect(textsOf(peek(file(bytes), 10))).toEqual(["ééééé"]);
  }
});

it("peeks at a long file on disk", () => {
  const path = join(scratchFolder(), "long.gz");
  writeFileSync(path, gzipSync(TEXT.repeat(1000), { level: 0 }));
  expect(textsOf(peek(path, 2000))).toEqual([TEXT.repeat(4).slice(0, 2000)]);
});

it("saves the whole lines of a cut download, with a warning", () => {
  const { warn, warnings } = collectWarnings();
  const cut = file(gzipSync(PLAIN, { level: 0 }).subarray(0, 15 + 24));
  expect(textsOf(unpack(cut, warn))).toEqual(["line 0\nline 1\nline 4\n"]);
  expect(warnings).toMatchObject([{ file: "data", cause: expect.stringContaining("cut short") }]);
  expect(() => unpack(cut)).toThrow(/cut short/);
});

it.each([
  ["\n<!DOCTYPE html>\n<html><title>Earthdata Login</title>", /riop0010.21d.Z: This is a web page.*Log in/],
  ["\xfd7zXZ\0", /packed with xz/],
  [`${"riop0010.21o".padEnd(257, "\0")}ustar\x0000`, /packed with tar/],
])("says what a false archive is %#", (text, message) => {
  expect(() => unpack(file(Buffer.from(text, "latin1"), "riop0010.21d.Z"))).toThrow(message);
});

describe("the members of a zip", () => {
  it("are named below it, without folders and macOS's extras", () => {
    const zip = zipSync({ año: { "b c.rnx": PLAIN }, "__MACOSX/._b": PLAIN, d: PLAIN });
    expect(namesIn(zip)).toEqual(["a.zip/año/b c.rnx", "a.zip/d"]);
  });

  it("cannot point out of it, or hide one another", () => {
    const zip = zipSync({ "../../x": PLAIN, "/x": PLAIN, "C:\\y\\..\\z": PLAIN });
    expect(namesIn(zip)).toEqual(["a.zip/x", "a.zip/x (2)", "a.zip/y/z"]);
  });

  it("are saved when another is damaged", () => {
    const zip = Buffer.from(zipSync({ a: PLAIN, b: PLAIN }, { level: 0 }));
    zip[zip.indexOf("line 4")] ^= 1;
    const { warn, warnings } = collectWarnings();
    expect(unpack(file(zip), warn).map(({ name }) => name)).toEqual(["data/b"]);
    expect(warnings).toMatchObject([{ file: "data/a", cause: expect.stringContaining("damaged") }]);
  });

  it("are refused under a password", () => {
    const zip = Buffer.from(PACKED.zip);
    zip[zip.indexOf(DIRECTORY_ENTRY) + 8] |= 1;
    expect(() => unpack(file(zip))).toThrow(/protected by a password/);
  });

  it("may not share their bytes", () => {
    const zip = Buffer.from(zipSync({ a: PLAIN, b: new Uint8Array() }, { level: 0 }));
    const [first, second] = [zip.indexOf(DIRECTORY_ENTRY), zip.lastIndexOf(DIRECTORY_ENTRY)];
    zip.copy(zip, second, first, first + 46);
    expect(() => unpack(file(zip))).toThrow(/zip archive is cut short or damaged/);
  });
});

describe("the browser's decompressors", () => {
  function outcomeOf(run: (warn: Warn) => Source[]) {
    const { warn, warnings } = collectWarnings();
    try {
      return { texts: textsOf(run(warn)), warnings };
    } catch (error) {
      return { error: String(error) };
    }
  }
  const expectAsInNode = (source: Source) =>
    expect(outcomeOf((warn) => unpacking.unpack(source, PORTABLE_DECOMPRESSORS, warn))).toEqual(
      outcomeOf((warn) => unpack(source, warn)),
    );

  it.each(Object.entries(PACKED))("give Node's bytes and messages for %s, sound or damaged", (_, bytes) => {
    expectAsInNode(file(bytes));
    return expectSurvivesDamage(file(bytes), expectAsInNode, { runs: 60 });
  });

  it("join streams, stop at the limit, and peek", () => {
    const zeros = gzipSync(Buffer.alloc(10_000_000));
    expectAsInNode(file(Buffer.concat([PACKED.gzip, PACKED.gzip, Buffer.alloc(9)])));
    expect(PORTABLE_DECOMPRESSORS.gunzip(zeros, 100_000, 16_384, false).end).toBe("full");
    const long = file(gzipSync(TEXT.repeat(1000), { level: 0 }));
    expect(textsOf(unpacking.peek(long, 2000, PORTABLE_DECOMPRESSORS))).toEqual([TEXT.repeat(4).slice(0, 2000)]);
  });
});

it.each([0, 65_535, 200_000])("gives back a zip's stored member of %i bytes", (length) => {
  const text = "ab".repeat(length).slice(0, length);
  expect(textsOf(unpack(file(zipSync({ a: Buffer.from(text) }, { level: 0 }))))).toEqual([text]);
});

describe("limits", () => {
  const TOO_LARGE = /expands past the limit of 2 GB, or of 300 times its size/;
  const zeros = gzipSync(Buffer.alloc(10_000_000));
  const repeated = (bytes: Buffer, count: number) => Buffer.concat(Array(count).fill(bytes));

  it("allows five levels of nesting and no more", () => {
    const nested = (levels: number): Buffer => (levels === 0 ? PLAIN : gzipSync(nested(levels - 1)));
    expect(textsOf(unpack(file(nested(MAX_NESTING))))).toEqual([TEXT]);
    expect(() => unpack(file(nested(MAX_NESTING + 1)))).toThrow(/more than 5 levels deep/);
  });

  it("allows any ratio below 64 MB", () => expect(unpack(file(repeated(zeros, 6)))[0].bytes.length).toBe(60_000_000));

  it.each([
    ["gzip", () => repeated(zeros, 500)],
    ["gzip in gzip", () => gzipSync(repeated(zeros, 500))],
    ["bzip2", () => repeated(BZIPPED_40_MB_OF_ZEROS, 125)],
    [
      "many members of a zip",
      () => zipSync(Object.fromEntries(Array.from({ length: 500 }, (_, name) => [name, zeros]))),
    ],
  ])("refuses 5 GB in %s, even when asked to save what it can", (_, make) => {
    expect(() => unpack(file(make()), collectWarnings().warn)).toThrow(TOO_LARGE);
  });
});
