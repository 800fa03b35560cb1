import { expect, test } from "vitest";
import { recomputePublishedDay } from "../../lib/thesis/published-day.js";
import { PUBLISHED_DAY } from "../../lib/thesis/results.js";

test("metutil's conversion gives the printed PW again, and Bevis's 1.3 % less", () => {
  const [metutil, bevis] = [recomputePublishedDay("metutil"), recomputePublishedDay("bevis")];
  PUBLISHED_DAY.pwMm.forEach((printedMm, knot) => {
    expect(Math.abs(metutil.pwMm[knot] - printedMm)).toBeLessThan(0.02);
    expect(printedMm / bevis.pwMm[knot]).toBeCloseTo(1.013, 2);
  });
});
