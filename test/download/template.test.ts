import { describe, expect, test } from "vitest";
import { ARCHIVES, TEMPLATES } from "../../lib/download/catalogue.js";
import { productSeries, type ProductKind } from "../../lib/download/product-series.js";
import { candidatesFor, fileNameOf, matchesIn } from "../../lib/download/template.js";
import { fetchSchema } from "../../lib/study/settings/fetch-schema.js";
import { mjdFromSetting } from "../../lib/study/settings/settings.js";

function productUrls(name: string, kind: ProductKind, date: string) {
  const series = productSeries({}).find((one) => one.name === name)!;
  return candidatesFor({ kind, mjd: mjdFromSetting(date) }, series[kind], {}).map(({ url }) => url);
}

describe("names", () => {
  test.each([
    ["igs", "orbits", "2022-11-26", `${ARCHIVES.bkg}/products/orbits/2237/igs22376.sp3.Z`],
    ["igs", "orbits", "2022-11-27", `${ARCHIVES.bkg}/products/2238/IGS0OPSFIN_20223310000_01D_15M_ORB.SP3.gz`],
    ["igs", "clocks", "1998-01-01", `${ARCHIVES.bkg}/products/orbits/0938/igs09384.clk_30s.Z`],
    ["igs", "poles", "2025-01-02", `${ARCHIVES.bkg}/products/2347/IGS0OPSFIN_20243640000_07D_01D_ERP.ERP.gz`],
    ["code", "orbits", "2011-01-02", `${ARCHIVES.aiub}/CODE/2011/COD16170.EPH.Z`],
    ["code", "biases", "2018-05-20", `${ARCHIVES.aiub}/CODE/2018/P1C11805.DCB.Z`],
  ] as const)("%s %s of %s", (series, kind, date, first) => {
    expect(productUrls(series, kind, date)[0]).toBe(first);
  });

  test("archives that need a login come last, in every list", () => {
    const lists = [...Object.values(TEMPLATES), ...productSeries({}).flatMap(({ orbits, clocks }) => [orbits, clocks])];
    for (const templates of lists) {
      for (const mjd of [55_563, 60_000]) {
        const candidates = candidatesFor({ kind: "observations", mjd, station: "BRAZ" }, templates, {});
        const needsLogin = candidates.map(({ url }) => /nasa|earthscope/.test(url));
        expect(needsLogin).toEqual(needsLogin.toSorted());
      }
    }
  });

  test("a long name is used where it is given, and else sought in the folder's listing", () => {
    const want = { kind: "observations", mjd: 60_000, station: "BRAZ" } as const;
    const [named] = candidatesFor(want, TEMPLATES.observations, { longNames: ["BRAZ00BRA"] });
    expect(named).toEqual({
      url: `${ARCHIVES.bkg}/obs/2023/056/BRAZ00BRA_R_20230560000_01D_30S_MO.crx.gz`,
      folder: "observations/BRAZ/2023/056",
      archive: "bkg",
    });
    const sought = candidatesFor(want, TEMPLATES.observations, { archives: { bkg: false, sopac: false } });
    expect(sought.find(({ listingUrl }) => listingUrl)?.listingUrl).toBe(
      `${ARCHIVES.cddis}/data/daily/2023/056/23d/*?list`,
    );
  });

  test("a listing gives only whole names in its own folder", () => {
    const listing = '<a href="../x/AB00BRA.gz">AB00BRA.gz</a> XAB1.gz AB2.gz.md5 AB/../../etc.gz';
    expect(matchesIn(listing, "http://127.0.0.1/d/AB*.gz")).toEqual(["http://127.0.0.1/d/AB00BRA.gz"]);
  });

  test("a file's name can be neither a path nor hidden", () => {
    expect(["a/..", "a/%2e%2e%2fb", "a/b\\c.gz?key=1", "a/"].map(fileNameOf)).toEqual([
      "_.",
      "_2e_2e_2fb",
      "b_c.gz",
      "_",
    ]);
  });
});

test.each([
  [{ urls: { orbits: ["{bkg}/{WEEK}.sp3"] } }, "may stand in braces"],
  [{ urls: { orbits: ["ftp://localhost/a.sp3"] } }, "Start it with"],
  [{ urls: { orbits: ["https://me:secret@localhost/a.sp3"] } }, ".netrc"],
  [{ folder: "../elsewhere" }, "inside the study"],
])("the setting %j is refused", (settings, message) => {
  expect(fetchSchema.safeParse(settings).error?.message).toContain(message);
});
