import { cpSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { FLAG } from "../../lib/atmosphere/flags.js";
import { loadStation } from "../../lib/study/results/load-station.js";
import { processed, statusRuns } from "../support/simulated-study.js";
import { scratchFolder } from "../support/sources.js";

it("opens a study whose cache release 0.1 wrote, and trusts none of its results", async () => {
  const folder = scratchFolder();
  cpSync(new URL("stored-by-0.1", import.meta.url), folder, { recursive: true });
  renameSync(join(folder, "cache"), join(folder, ".gnss-vapor"));
  // Only the cache knows that the file runs into a second day.
  expect(await statusRuns(folder, "ROOF")).toMatchObject([
    { state: "stale", days: 2, reason: expect.stringContaining("the release") },
  ]);
  const { study, redone } = await processed(folder);
  expect(redone).toEqual(["ROOF 15", "ROOF 16"]);
  const { name, position, ingredients } = await loadStation(study, "SA46");
  expect([name, position!.heightM, ...ingredients!.ztdMm]).toEqual(["Tucson", 740, 2200, 2201, 2202, 2203]);
  expect(Array.from(ingredients!.flags, (mask) => mask & FLAG.excluded)).toEqual([0, 1, 1, 0]);
});
