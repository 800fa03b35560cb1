import { expect, test } from "vitest";
import { choose, figureText } from "../support/page-actions.js";
import { builtSite, fillStudy, openPage } from "../support/site-test.js";

const andalusia = await builtSite("andalusia", (study) =>
  fillStudy(study, ["series/andalusia-2015-001/ztd.csv.gz", "formats/era5-netcdf3/andalusia_levels_20150101.nc.gz"]),
);

test("the Validation page compares with ERA5, says where the file ends, and lists the sources of pressure", async () => {
  const { page } = await openPage(andalusia, "validation.html");
  const textOf = (section: string) => page.locator(`[data-comparison=${section}]`).innerText();
  expect(await textOf("reference")).toMatch(
    /ends at 600 hPa[^]*all 44 stations together, GNSS minus ERA5 is 0\.0\s±\s1\.2\smm/,
  );
  expect(await figureText(page, "reference-bias")).toMatch(/^\+0\.6/);
  // The day's pressure was 10 hPa above the climate's, which is 3.6 mm of water.
  await choose(page, { met: "model" });
  expect(await figureText(page, "reference-bias")).toMatch(/^\+4\./);
  await page.locator("[data-comparison=sources]").scrollIntoViewIfNeeded();
  await expect.poll(() => textOf("sources")).toMatch(/ERA5[^]*GPT.*−10\.\d\d/);
});
