import { describe, expect, test } from "vitest";
import { dualFrequencyTrack, repairClockJumps, wideLaneCycles } from "../../lib/quality/signals.js";
import {
  BREAK,
  findSlips,
  positioningSlipTests,
  type SlipTests,
  SPIKE,
  TEQC_SLIP_TESTS,
} from "../../lib/quality/slips.js";
import { seededRandom } from "../../lib/simulate/random.js";
import { EPOCHS, epochS, type Faults, from, madeTrack, MILLISECOND_M, within } from "./made-observations.js";

/** By epoch, but for the start of the first arc. */
function breaksOf(faults: Faults, tests: SlipTests = positioningSlipTests(30)) {
  const track = dualFrequencyTrack(madeTrack(faults))!;
  repairClockJumps(track);
  const marks = Array.from(findSlips(track, epochS, tests), (bits, row) => [track.epochIndex[row], bits]);
  return Object.fromEntries(marks.filter(([, bits], row) => bits && row > 0));
}

const slipOf = (first: number, second: number): Faults => ({
  cycles: (epoch, band) => from(100, [first, second][band])(epoch),
});

describe("choosing signals", () => {
  const both = () => {
    const track = madeTrack({ names: ["P1", "L1", "P2", "L2"] });
    track.columns.set("C1", madeTrack({ codeM: () => 1 }).columns.get("C1")!);
    return track;
  };

  test("prefers the precise code, unless the civil one is asked for", () => {
    expect(dualFrequencyTrack(both())!.first.codeName).toBe("C1W");
    expect(dualFrequencyTrack(both(), { preferCivilCode: true })!.first.codeName).toBe("C1C");
  });

  test("passes over a code that is often blank; a quality check fills its blanks instead", () => {
    const track = both();
    track.columns.get("P1")!.values.fill(NaN, 0, 100);
    const [civil, mixed] = [dualFrequencyTrack(track)!.first, dualFrequencyTrack(track, { takeAny: true })!.first];
    expect([civil.codeName, civil.codeM.length]).toEqual(["C1C", EPOCHS]);
    expect([99, 100].map((row) => civil.codeM[row] - mixed.codeM[row])).toEqual([0, 1]);
  });

  test("leaves out a phase whose half cycle is open, and starts a new arc after it", () => {
    const track = madeTrack({ names: ["C1C", "L1C", "C2W", "L2W"] });
    track.columns.get("L2W")!.lossOfLock.fill(2, 10, 13);
    const { epochIndex, lostLock } = dualFrequencyTrack(track)!;
    expect([epochIndex[9], epochIndex[10], lostLock[9], lostLock[10], lostLock[11]]).toEqual([9, 13, 0, 1, 0]);
  });

  test("has no pair for one frequency or an unknown GLONASS channel, and takes L5 where there is no L2", () => {
    const onL5 = madeTrack({ names: ["C1C", "L1C", "C5Q", "L5Q"] });
    expect(dualFrequencyTrack(madeTrack({ names: ["C1", "L1"] }))).toBeUndefined();
    expect(dualFrequencyTrack(madeTrack({ satellite: "R01" }))).toBeUndefined();
    expect(dualFrequencyTrack(onL5)!.second.frequencyHz).toBe(1176.45e6);
  });

  test("carries a loss of lock in an incomplete row to the next complete one, and ignores the anti-spoofing bit", () => {
    const track = madeTrack({ codeM: (epoch) => (epoch === 5 ? NaN : 0) });
    track.columns.get("L1")!.lossOfLock.fill(4).set([5], 5);
    const { epochIndex, lostLock } = dualFrequencyTrack(track)!;
    expect([...epochIndex.filter((_, row) => lostLock[row])]).toEqual([6]);
  });

  test("the wide lane is the difference of the ambiguities, whatever the ionosphere does", () => {
    const cycles = wideLaneCycles(dualFrequencyTrack(madeTrack({ ionosphereM: (epoch) => epoch / 10 }))!);
    expect(Math.max(...cycles.map((value) => Math.abs(value + 1000)))).toBeLessThan(1e-6);
  });
});

describe("the estimator's tests", () => {
  test.each([
    [1, 0],
    [0, 1],
    [1, 1],
    [-3, -2],
    [1e6, 7],
  ])("find a slip of %d and %d cycles", (first, second) => {
    expect(breaksOf(slipOf(first, second))).toEqual({ 100: BREAK.geometryFree });
  });

  test.each([
    [9, 7],
    [77, 60],
  ])("find %d and %d cycles, which only the wide lane sees", (first, second) => {
    expect(breaksOf(slipOf(first, second))).toEqual({ 100: BREAK.wideLane });
  });

  test("take one wrong phase or code for a spike, and keep the arc", () => {
    expect(breaksOf({ cycles: (epoch, band) => (epoch === 100 && band === 0 ? 3 : 0) })).toEqual({ 100: SPIKE });
    expect(breaksOf({ codeM: (epoch) => (epoch === 100 ? 20 : 0) })).toEqual({ 100: SPIKE });
  });

  test("end an arc at a long gap, not at a short one", () => {
    expect(breaksOf({ isAbsent: (epoch) => within(100, 102)(epoch) || within(200, 210)(epoch) })).toEqual({
      211: BREAK.gap,
    });
  });

  test("find nothing in noise under a fast ionosphere", () => {
    const { normal } = seededRandom(1);
    const ionosphereM = (epoch: number) => 20 + 4 * Math.sin(epoch / 15);
    expect(breaksOf({ ionosphereM, codeM: () => 0.4 * normal(), cycles: () => 0.015 * normal() })).toEqual({});
  });

  test("leave no slip of a constantly slipping receiver inside an arc", () => {
    const { uniform } = seededRandom(2);
    const breaks = breaksOf({ cycles: () => Math.round(1000 * uniform()) });
    expect(Object.keys(breaks).length).toBe(EPOCHS - 1);
  });

  test("a millisecond in the code alone is mended and is no slip, but a slip that comes with it is", () => {
    const codeM = (epoch: number) => MILLISECOND_M * (from(100, 1)(epoch) + from(250, -2)(epoch));
    expect(repairClockJumps(dualFrequencyTrack(madeTrack({ codeM }))!)).toEqual([
      { row: 100, jumpMs: 1 },
      { row: 250, jumpMs: -2 },
    ]);
    expect(breaksOf({ codeM })).toEqual({});
    expect(breaksOf({ codeM, ...slipOf(2, 0) })).toEqual({ 100: BREAK.geometryFree });
  });
});

describe("teqc's test", () => {
  // In 30 s, 400 cm a minute of L2 delay is 0.786 m of geometry-free phase, or 4.13 cycles of L1.
  test("passes four cycles of L1, and not five", () => {
    expect(breaksOf(slipOf(4, 0), TEQC_SLIP_TESTS)).toEqual({});
    expect(breaksOf(slipOf(5, 0), TEQC_SLIP_TESTS)).toEqual({ 100: BREAK.ionosphere });
  });

  test("is a rate, so that a gap allows more", () => {
    expect(breaksOf({ ...slipOf(5, 0), isAbsent: within(99, 99) }, TEQC_SLIP_TESTS)).toEqual({});
  });
});
