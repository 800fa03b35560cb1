import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { unpack } from "../../../lib/study/disk/read-files.js";
import { readWindowed } from "../../../lib/study/disk/windowed.js";
import { LineCursor } from "../../../lib/formats/line-cursor.js";
import { readClock } from "../../../lib/formats/products/clock.js";
import { withLineFeeds } from "../../../lib/formats/text/as-saved.js";
import { INPUT_FORMATS, recognise, SERIES_FORMATS } from "../../../lib/study/inventory/formats.js";
import { headOf } from "../../../lib/study/inventory/head.js";
import { dayFiles, STATIONS } from "../../support/simulated-study.js";
import { collectWarnings, failOnWarning, scratchFolder, textSource } from "../../support/sources.js";
import { BIAS_SINEX, CLOCK, DCB, ERP, IONEX, labelled, lines, orbitRow, sp3 } from "../products/samples.js";

const observations = dayFiles(0, [STATIONS[0]]).find(({ text }) => text.includes("OBSERVATION DATA"))!;
const SAMPLES = {
  "rinex-observations": observations.text,
  "rinex-clock": CLOCK,
  sp3: sp3([[orbitRow("G01")], [orbitRow("G01")]]),
  "bias-sinex": BIAS_SINEX,
  ionex: IONEX,
  dcb: DCB,
  erp: ERP,
  delays: lines("  1.01042   4.2   0.1 2159.8  935.4  14.5  20.9", "  1.03125   4.3   0.1 2160.8  935.5  14.1  21.9"),
  "rinex-met": lines(
    labelled("     2.11           METEOROLOGICAL DATA", "RINEX VERSION / TYPE"),
    labelled("     2    PR    TD", "# / TYPES OF OBSERV"),
    labelled("", "END OF HEADER"),
    " 11  1 20  0  0  0  730.1   12.5",
  ),
};
const SAVED = {
  "CR alone": (text: string) => text.replaceAll("\n", "\r"),
  "CR CR LF": (text: string) => text.replaceAll("\n", "\r\r\n"),
  "blank first lines": (text: string) => `\n  \r\n${text}`,
  "a stray first line": (text: string) => `set: No match.\n${text}`,
  "zeros and an end mark": (text: string) => `${text}\x1a${"\0".repeat(300)}`,
  "UTF-16 with no mark": (text: string) => Buffer.from(text, "utf16le").toString("latin1"),
};

async function contentOf(text: string) {
  const [source] = unpack({ name: "ALTOdy_2011.plt", bytes: Buffer.from(text, "latin1") });
  const { format = "" } = (await recognise(headOf(source, () => source))) ?? {};
  const content = await (INPUT_FORMATS[format] ?? SERIES_FORMATS[format])?.read(source, failOnWarning);
  return { format, content };
}

describe.each(Object.entries(SAMPLES))("%s", (format, text) => {
  // A DCB file's first line is free text, so nothing tells a stray one from it.
  const forms = Object.entries(SAVED).filter(([form]) => format !== "dcb" || !form.includes("stray"));
  test.each(forms)("reads the same with %s", async (_, save) => {
    expect(await contentOf(save(text))).toEqual({ format, content: (await contentOf(text)).content });
  });
});

test("a message counts the lines that were passed over", () => {
  const lineOfFault = (text: string) => {
    const { warnings, warn } = collectWarnings();
    readClock(textSource(`${text}AS G01  2020 03 01 00 xx\n`), warn);
    return warnings[0].line!;
  };
  expect(lineOfFault(`junk\n\n${CLOCK}`.replaceAll("\n", "\r"))).toBe(lineOfFault(CLOCK) + 2);
});

test("a stray CR in a comment, and binary data, stay as they are", () => {
  for (const bytes of [Buffer.from("one\rline\ntwo\nthree\n"), Buffer.from("CDF\x01\0\0\0\r\r\r\r")]) {
    expect(withLineFeeds(bytes)).toBe(bytes);
  }
});

test("a file that is read through a window loses its padding too", () => {
  const path = join(scratchFolder(), "long");
  writeFileSync(path, `\n${`${"x".repeat(99)}\n`.repeat(6000)}\0\0\0`);
  const lastLine = readWindowed(path, "long", (source) => {
    const cursor = new LineCursor(source);
    while (cursor.next());
    return cursor.lineNumber;
  });
  expect(lastLine).toBe(6001);
});
