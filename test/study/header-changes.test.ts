import { expect, test } from "vitest";
import { combineProducers } from "../../lib/atmosphere/assemble/merge-delays.js";
import { readSinexTro } from "../../lib/formats/delays/sinex-tro.js";
import { headerChanges } from "../../lib/study/results/changes.js";
import { failOnWarning, textSource } from "../support/sources.js";

function day(dayOfYear: number, antennas: string[], { agency = "AAA", frame = "IGS14", cutoff = "7.0" } = {}) {
  const text = [
    `%=TRO 1.00 ${agency} 11:100:00000 ${agency} 11:00${dayOfYear}:00000 11:00${dayOfYear}:86100 P RIOP`,
    "+SITE/ANTENNA",
    ...antennas.map((antenna) => ` RIOP  A 0001 P ${antenna} 12345`.replace(/00000 /, "00000 00:000:00000 ")),
    "-SITE/ANTENNA",
    "+TROP/DESCRIPTION",
    ` ELEVATION CUTOFF ANGLE  ${cutoff}`,
    " SOLUTION_FIELDS_1 TROTOT STDDEV",
    "-TROP/DESCRIPTION",
    "+TROP/STA_COORDINATES",
    ` RIOP  A    1 P  1255144.960 -6253609.450  -182569.800 ${frame}_ ${agency}`,
    "-TROP/STA_COORDINATES",
    "+TROP/SOLUTION",
    ...["00000", "43200"].map((second) => ` RIOP 11:00${dayOfYear}:${second} 1750.0 2.0`),
    "-TROP/SOLUTION",
    "%=ENDTRO\n",
  ];
  return readSinexTro(textSource(text.join("\n")), failOnWarning)[0];
}

const OLD = "09:001:00000 TRM55971.00     NONE";
const NEW = "11:003:00000 LEIAR10         NONE";
const UNKNOWN = "09:001:00000 --------------------";
const changesOf = (...files: ReturnType<typeof day>[]) => headerChanges(files, combineProducers(files));

test("a change of antenna, frame or cutoff in the headers is logged once, whatever the files' order", () => {
  const later = { frame: "IGS20", cutoff: "3" };
  expect(
    changesOf(day(5, [NEW], later), day(1, [OLD]), day(2, [UNKNOWN]), day(3, [OLD, NEW]), day(4, [OLD, NEW])),
  ).toEqual([
    { timeMs: Date.UTC(2011, 0, 3), kind: "antenna", from: "TRM55971.00 NONE", to: "LEIAR10 NONE" },
    { timeMs: Date.UTC(2011, 0, 5), kind: "frame", from: "IGS14", to: "IGS20" },
    { timeMs: Date.UTC(2011, 0, 5), kind: "products", from: "cutoff 7°", to: "cutoff 3°" },
  ]);
});

test("the changes of a producer whose delays are not used are not logged", () => {
  const others = [day(1, [OLD], { agency: "BBB" }), day(2, [OLD], { agency: "BBB", frame: "IGS20" })];
  expect(changesOf(day(1, [OLD]), day(2, [OLD]), ...others)).toEqual([]);
});
