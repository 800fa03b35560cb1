import { expect, test } from "vitest";
import { decodeText } from "../../../lib/formats/text/decode-text.js";

const TEXT = "Estación;Pressão;°C\n";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16 with a byte-order mark", utf16(`\uFEFF${TEXT}`)],
  ["big-endian UTF-16", utf16(`\uFEFF${TEXT}`).swap16()],
  ["UTF-16 with no mark", utf16(TEXT)],
  ["big-endian UTF-16 with no mark", utf16(TEXT).swap16()],
  ["Latin-1", Buffer.from(TEXT, "latin1")],
  ["UTF-8 joined to Latin-1", Buffer.concat([Buffer.from(TEXT.slice(0, 9)), Buffer.from(TEXT.slice(9), "latin1")])],
])("%s is decoded", (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

test("Windows-1252 keeps its dashes and quotes", () => {
  expect(decodeText(Uint8Array.of(0x93, 0x96, 0x35, 0x80, 0x94, 0x9f))).toBe("“–5€”Ÿ");
});

test("the end-of-file mark of DOS is dropped", () => {
  expect(decodeText(Buffer.from("a\r\n\x1a"))).toBe("a\n");
});

test("every kind of line ending becomes LF", () => {
  expect(decodeText(Buffer.from("a\r\nb\rc\nd\r\r\ne"))).toBe("a\nb\nc\nd\ne");
});
