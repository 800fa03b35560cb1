import { expect, test } from "vitest";
import { fittedEnuMm } from "../../lib/positions/fitted-position.js";
import type { StationMotion } from "../../lib/positions/positions.js";
import { unixMsFromMjd } from "../../lib/time/calendar.js";

test("the fit is its segment's position, carried along by the velocity", () => {
  const motion = {
    epochMjd: 55000,
    segments: [
      { segment: 1, enuMm: [0, 0, 0] },
      { segment: 2, enuMm: [1, 2, 30] },
    ],
    velocity: { enuMmPerYear: [10, -5, 0] },
  } as unknown as StationMotion;
  const twoYearsOn = { timeMs: unixMsFromMjd(55730.5), segment: 2 };
  expect(fittedEnuMm(motion, twoYearsOn)).toEqual([21, -8, 30]);
  expect(fittedEnuMm({ ...motion, velocity: undefined }, twoYearsOn)).toEqual([1, 2, 30]);
});
