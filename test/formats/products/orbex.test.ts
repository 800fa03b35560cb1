import { expect, test } from "vitest";
import type { Problem } from "../../../lib/formats/problem.js";
import { isOrbex, readOrbex } from "../../../lib/formats/products/orbex.js";
import { mjdFromCivil } from "../../../lib/time/calendar.js";
import { gpsSecondFromMjd } from "../../../lib/time/gps-time.js";
import { failOnWarning, textSource } from "../../support/sources.js";

const TEXT = `%=ORBEX  0.09
%%
+FILE/DESCRIPTION
 TIME_SYSTEM         GPS
 START_TIME          2021 07 29 00 00  0.000000000000
 END_TIME            2021 07 29 00 05  0.000000000000
 FRAME_TYPE          ECEF
-FILE/DESCRIPTION
+EPHEMERIS/DATA
## 2021 07 29 00 00  0.000000000000   2
 ATT G01              4  1.0000000000000000  0.0000000000000000  0.0000000000000000  0.0000000000000000
 ATT E02              4  0.7071067811865476  0.0000000000000000  0.0000000000000000  0.7071067811865476
## 2021 07 29 00 05  0.000000000000   1
 ATT G01              4  0.0000000000000000  0.0000000000000000  1.0000000000000000  0.0000000000000000
-EPHEMERIS/DATA
%END_ORBEX
`;

test("gives each satellite's x axis, and NaN at an epoch that lacks it", () => {
  const { gpsSecond, satellites } = readOrbex(textSource(TEXT), failOnWarning);
  const start = gpsSecondFromMjd(mjdFromCivil(2021, 7, 29));
  expect([isOrbex(TEXT), ...gpsSecond]).toEqual([true, start, start + 300]);
  expect([...satellites.get("G01")!]).toEqual([1, 0, 0, -1, 0, 0]);
  expect([...satellites.get("E02")!]).toEqual([0, -1, 0, NaN, NaN, NaN]);
});

test("passes over a damaged quaternion, and refuses another frame", () => {
  const problems: Problem[] = [];
  const { satellites } = readOrbex(textSource(TEXT.replace("4  1.0", "4  0.5")), (problem) => problems.push(problem));
  expect([problems[0].line, satellites.get("G01")![0]]).toEqual([11, NaN]);
  expect(() => readOrbex(textSource(TEXT.replace("ECEF", "ECI")), failOnWarning)).toThrow(/frame ECI/);
});
