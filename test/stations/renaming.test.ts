import fc from "fast-check";
import { expect, it } from "vitest";
import {
  COAST,
  delaysAt,
  hours,
  northOf,
  PEAK,
  QUITO,
  sinexTro,
  studyOf,
  TUCSON,
  weatherAt,
} from "../support/typed-inputs.js";

const DAYS = [hours(0, 24), hours(24, 48), hours(48, 72)];

/** Each says in its content where it is from, and no two tie. */
const CONTENTS = [
  sinexTro("CUMB00ECU", QUITO, DAYS[0]),
  sinexTro("CUMB00ECU", { ...QUITO, ztdMm: 1770 }, DAYS[0], 900),
  sinexTro("QUI2", QUITO, DAYS[1]),
  sinexTro("CUMB00USA", TUCSON, DAYS[0]),
  delaysAt(TUCSON, { at: DAYS[2] }),
  delaysAt(PEAK, { at: DAYS[0] }),
  delaysAt(PEAK, { at: DAYS[1] }),
  delaysAt(COAST, { at: DAYS[1] }),
  delaysAt(COAST, { station: "GYEC", at: DAYS[2] }),
  weatherAt(QUITO, { isPlaced: true }),
  weatherAt({ ...northOf(QUITO, 0.6), pressureHpa: 723 }, { isPlaced: true, at: hours(0, 48) }),
  weatherAt(northOf(TUCSON, 8), { isPlaced: true }),
];

/** Names that mislead: other stations' codes and places, numbered parts, and folders. */
const pathName = fc
  .tuple(
    fc.constantFrom("", "quito/", "2011/", "gyec/"),
    fc.constantFrom("ztd", "cumb", "gyec", "ztd_quito", "qui2", "datos", "Añil"),
    fc.constantFrom("", "_1", "_2", "_2011"),
    fc.constantFrom(".csv", ".txt"),
  )
  .map((parts) => parts.join(""));

/** A station that no file names takes its id from a file's name, so stations are told by their places. */
async function resultsOf(contents: string[], names: string[]) {
  const { stations } = await studyOf(Object.fromEntries(contents.map((text, at) => [names[at], text])));
  return stations
    .map(({ position, ingredients, pw }) => ({ position, timeMs: ingredients!.timeMs, pwMm: pw!.pwMm }))
    .sort((a, b) => a.position!.heightM - b.position!.heightM);
}

it("gives the same stations and PW whatever the files are called, in any order", async () => {
  const inputs = fc.shuffledSubarray(CONTENTS, { minLength: 4 });
  const names = fc.uniqueArray(pathName, { minLength: CONTENTS.length, maxLength: CONTENTS.length });
  await fc.assert(
    fc.asyncProperty(inputs, names, async (contents, misleading) => {
      const inOrder = CONTENTS.filter((text) => contents.includes(text));
      const plain = inOrder.map((_, at) => `${String.fromCharCode(97 + at)}.txt`);
      expect(await resultsOf(contents, misleading)).toEqual(await resultsOf(inOrder, plain));
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 15), seed: Number(process.env.FUZZ_SEED ?? 1) },
  );
});
