import { expect, test } from "vitest";
import { timelineStretches } from "../../lib/quality/timeline-stretches.js";

test("a run of one symbol is one stretch, and a blank is none", () => {
  const rows = [{ satellite: "G07", symbols: " ooI  +" }];
  const stretches = timelineStretches({ start: "1970-01-01T00:00:00Z", columnS: 1, rows });
  expect(stretches.map(({ symbol, fromMs, toMs }) => [symbol, fromMs, toMs])).toEqual([
    ["o", 1000, 3000],
    ["I", 3000, 4000],
    ["+", 6000, 7000],
  ]);
});
