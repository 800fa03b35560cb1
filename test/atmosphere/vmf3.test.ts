import { expect, test } from "vitest";
import { hydrostaticMapping, wetMapping } from "../../lib/atmosphere/mapping.js";
import { vmf3Coefficients } from "../../lib/atmosphere/vmf3.js";
import { mjdFromCivil } from "../../lib/time/calendar.js";
import { siteAt } from "../support/series.js";

// From Orekit 13.1's ViennaThree, at sea level in 2018. Its day of the year is half a day behind.
test.each([
  [37.5, 277.5, 11, 25, 14.647922, 16.860779],
  [-0.2, -78.5, 3, 1, 14.657426, 16.85435],
  [-63.3, -57.9, 7, 14, 14.601729, 16.855442],
])("VMF3 maps 3° of elevation at %f, %f", (latDeg, lonDeg, month, day, hydrostatic, wet) => {
  const mapping = vmf3Coefficients(
    siteAt(latDeg, lonDeg, 0),
    mjdFromCivil(2018, month, day) - 0.5,
    0.00123462,
    0.00047101,
  );
  const sinElevation = Math.sin(Math.PI / 60);
  expect(hydrostaticMapping(mapping, sinElevation)).toBeCloseTo(hydrostatic, 4);
  expect(wetMapping(mapping, sinElevation)).toBeCloseTo(wet, 4);
});
