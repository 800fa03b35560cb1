import { expect, test } from "vitest";
import { flagEpisodes } from "../../lib/atmosphere/flag-episodes.js";
import { FLAG } from "../../lib/atmosphere/flags.js";
import { MS_PER_HOUR } from "../../lib/time/calendar.js";

test("each flag has its own episodes, which a pause of over six hours ends", () => {
  const timeMs = Float64Array.of(0, 1, 6, 13).map((hour) => hour * MS_PER_HOUR);
  const flags = Uint32Array.of(FLAG.ztd_jump, FLAG.pw_negative, FLAG.ztd_jump | FLAG.pw_negative, FLAG.ztd_jump);
  const found = flagEpisodes({ timeMs, flags, excluded: [] });
  expect(found.map(({ flag, firstMs, lastMs, count }) => [flag.code, firstMs, lastMs, count])).toEqual([
    ["ztd_jump", timeMs[0], timeMs[2], 2],
    ["pw_negative", timeMs[1], timeMs[2], 2],
    ["ztd_jump", timeMs[3], timeMs[3], 1],
  ]);
});
