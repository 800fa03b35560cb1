// Servers that behave as the real archives are reported to.
import { existsSync, readFileSync, utimesSync } from "node:fs";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { listFetchUrls } from "../../lib/download/fetch-study.js";
import { readCredentials } from "../../lib/download/http/credentials.js";
import { redirectTarget } from "../../lib/download/http/session.js";
import { readClock } from "../../lib/formats/products/clock.js";
import { readSp3 } from "../../lib/formats/products/sp3.js";
import { cartesianFromGeodetic } from "../../lib/geodesy/ellipsoid.js";
import type { StudySettings } from "../../lib/study/settings/settings.js";
import { MS_PER_DAY } from "../../lib/time/calendar.js";
import { answer, fetched, serve, type Served, studyServedBy } from "../support/local-archive.js";
import { fileOf, opened } from "../support/simulated-study.js";
import { failOnWarning } from "../support/sources.js";

// Day 0 of the simulation is 2011-03-15: day 074, and day 2 of GPS week 1627. AAAA stands at 10° N, 20° E.
const DAY = { from: "2011-03-15", to: "2011-03-15" };
const packed = (day: number, part: string) => gzipSync(fileOf(day, part).text);
const observed = (): Served => ({ "/bkg/obs/2011/074/aaaa0740.11d.gz": packed(0, "AAAA") });
const solvable = (): Served => ({
  ...observed(),
  "/aiub/CODE/2011/COD16272.EPH.Z": packed(0, "ORB"),
  "/igs/station/general/igs05.atx": fileOf(0, "atx").text,
});

async function setUp(files: Served, settings: StudySettings = {}) {
  const server = await serve(files);
  return { server, folder: studyServedBy(server.url, { stations: ["AAAA"], dates: DAY, ...settings }) };
}

async function urlsFor(date: string, fetch: StudySettings["fetch"] = {}) {
  const { server, folder } = await setUp({}, { dates: { from: date, to: date }, fetch });
  return (await listFetchUrls((await opened(folder)).study)).map((url) => url.slice(server.url.length));
}

/** A year's zip as Nevada's, with two epochs of each of those days of 2011. */
function nevadaYear(code: string, latDeg: number, lonDeg: number, days = [74]) {
  const place = { latRad: (latDeg * Math.PI) / 180, lonRad: (lonDeg * Math.PI) / 180, heightM: 100 };
  const xyz = cartesianFromGeodetic(place).map((valueM) => valueM.toFixed(3).padStart(12));
  const dayFile = (day: string) =>
    [
      `%=TRO 0.01 NGL 11:${day}:00000 NGL 11:${day}:00000 11:${day}:86100 P ${code}`,
      "+TROP/STA_COORDINATES",
      ` ${code}  A    1 P ${xyz.join(" ")} IGS20  NGL`,
      "-TROP/STA_COORDINATES",
      "+TROP/SOLUTION",
      "*SITE ____EPOCH___ TROTOT STDDEV",
      ...["36000", "43200"].map((second) => ` ${code} 11:${day}:${second} 2400.0    2.0`),
      "-TROP/SOLUTION",
      "%=ENDTRO\n",
    ].join("\n");
  const names = days.map((day) => String(day).padStart(3, "0"));
  return zipSync(Object.fromEntries(names.map((day) => [`${code}.2011.${day}.trop`, strToU8(dayFile(day))])));
}

describe("Nevada", () => {
  const LIST = "/NGLStationPages/DataHoldings.txt";
  const listed = (code: string, latDeg: number, lonDeg: number, original = "") =>
    `${code} ${latDeg} ${lonDeg} 100 1 2 3 2008-01-01 2020-01-01 2020-02-01 900 ${original}`;
  const namesake = () => ({ ...observed(), "/nevada/AAAA/AAAA.2011.trop.zip": nevadaYear("AAAA", 43, -80) });
  const delaysOf = ({ names }: { names: string[] }) => names.filter((name) => name.startsWith("delays"));

  test("delays of another station of the same name are refused", async () => {
    const result = await fetched((await setUp(namesake())).folder);
    expect(delaysOf(result)).toEqual([]);
    expect(result.warnings[0].cause).toContain("another station of that name, at 43.00° N, 80.00° W");
  });

  test("its code for the station is found by position, and the file is not taken twice", async () => {
    const { server, folder } = await setUp({
      ...namesake(),
      [LIST]: [listed("AAAA", 43, 280), listed("NEAR", 10.001, 20), listed("AAA1", 10.002, 20, "AAAA")].join("\n"),
      "/nevada/AAA1/AAA1.2011.trop.zip": nevadaYear("AAA1", 10, 20),
    });
    const result = await fetched(folder);
    expect(delaysOf(result)).toEqual([expect.stringMatching(/AAA1.2011.trop.zip$/)]);
    expect(result.told).toContain("Nevada's AAAA is another station, at 43.00° N, 80.00° W. Its AAA1 is taken");
    expect(server.paths()).not.toContain("/nevada/AAAA/AAAA.2011.trop.zip");
    const again = await fetched(folder);
    expect([again.names, /Missing: AAAA delays/.test(again.told)]).toEqual([[], false]);
    const { series } = (await opened(folder)).study.inventory;
    expect(series.filter(({ kind }) => kind === "delays").map(({ owner }) => owner)).toEqual(["AAAA"]);
  });

  test("with no position to go by, the place of the delays is told", async () => {
    const { told } = await fetched((await setUp(namesake())).folder, { delaysOnly: true });
    expect(told).toContain("The delays of AAAA are from 43.00° N, 80.00° W.");
  });

  test.each([[[70]], [undefined]])("an old gap does not keep new days from the year's file (%j)", async (before) => {
    const YEAR = "/nevada/AAAA/AAAA.2011.trop.zip";
    const files: Served = before ? { [YEAR]: nevadaYear("AAAA", 10, 20, before) } : {};
    const { folder } = await setUp(files, { dates: { from: "2011-01-01" }, fetch: { delaysOnly: true } });
    const nowMs = Date.UTC(2011, 2, 16, 12);
    const { files: paths } = await fetched(folder, { nowMs });
    for (const path of paths) utimesSync(path, nowMs / 1000, nowMs / 1000);
    files[YEAR] = nevadaYear("AAAA", 10, 20, [70, 75]);
    const next = await fetched(folder, { nowMs: nowMs + MS_PER_DAY });
    expect(delaysOf(next)).toHaveLength(1);
    expect(next.told).toContain("2011-03-12 to 2011-03-15)");
  });
});

describe("observations", () => {
  test("are sought under SOPAC's long names and in both of EarthScope's layouts", async () => {
    expect(await urlsFor("2024-02-29", { longNames: ["AAAA00USA"] })).toEqual(
      expect.arrayContaining([
        "/sopac/rinex/2024/060/AAAA00USA_R_20240600000_01D_30S_MO.crx.gz",
        "/earthscope/data/daily/rinex4/obs/2024/060/AAAA00USA_R_20240600000_01D_*_MO.rnx.gz",
        "/earthscope/data/daily/rinex2/obs/2024/060/AAAA0600.24o.gz",
        "/earthscope/rinex3/obs/2024/060/AAAA00USA_R_20240600000_01D_*_MO.crx.gz",
        "/earthscope/rinex/obs/2024/060/aaaa0600.24d.Z",
      ]),
    );
  });

  test("EarthScope's folders are listed with ?list, and its 401 names an expired token", async () => {
    const name = "AAAA00USA_R_20110740000_01D_15S_MO.rnx.gz";
    const files: Served = { "/earthscope/074/?list": `${name} 100\n`, [`/earthscope/074/${name}`]: answer(401) };
    const urls = { observations: ["{earthscope}/{DDD}/{SITE9}_R_{YYYY}{DDD}0000_01D_*_MO.rnx.gz"] };
    const { told } = await fetched((await setUp(files, { fetch: { urls } })).folder);
    expect(told).toMatch(/may have expired: `es user get-access-token`/);
  });

  test.each([403, 500])("RAMSAC's %i means that it has no file, and CSN is asked again after a 429", async (status) => {
    const answers = [answer(429), (_: unknown, response: ServerResponse) => response.end(packed(0, "AAAA"))];
    const { server, folder } = await setUp({
      "/ramsac/5/aaaa0740.11d.Z": answer(status),
      "/csn/2011/074/aaaa0740.11d.Z": (request, response) => answers.shift()!(request, response),
    });
    const { names, told } = await fetched(folder);
    expect(names).toEqual(["observations/AAAA/2011/074/aaaa0740.11d.Z"]);
    expect(server.paths().filter((path) => path.startsWith("/ramsac"))).toHaveLength(1);
    expect(told).not.toMatch(/login|unreachable/);
  });

  test("a user's own archive can stand beside the built-in ones", async () => {
    const urls = { observations: ["{bkg}/mine/{ssss}", "built-in"], orbits: ["built-in", "{bkg}/mine.sp3"] };
    const listed = await urlsFor("2011-03-15", { urls });
    expect(listed.slice(0, 2)).toEqual(["/bkg/mine/aaaa", "/bkg/obs/2011/074/aaaa0740.11d.gz"]);
    expect(listed).toEqual(expect.arrayContaining(["/bkg/mine.sp3", "/aiub/CODE/2011/COD16272.EPH.Z"]));
  });

  test("a maintenance page in place of a listing is bad content, and is not remembered", async () => {
    const name = "AAAA00SIM.rnx.gz";
    const files: Served = { "/bkg/074/": '<html><a href="status.html">Back soon</a></html>' };
    const { folder } = await setUp(files, { fetch: { urls: { observations: ["{bkg}/{DDD}/{SITE9}.rnx.gz"] } } });
    expect((await fetched(folder)).told).toContain("Missing: AAAA observations, 2011-03-15: bad content");
    Object.assign(files, { "/bkg/074/": name, [`/bkg/074/${name}`]: packed(0, "AAAA") });
    expect((await fetched(folder)).names).toEqual([`observations/AAAA/074/${name}`]);
  });
});

describe("products", () => {
  test("those of every constellation come first, and ESA's rapid ones before the IGS's", async () => {
    const orbits = (await urlsFor("2024-02-04")).filter((url) => url.includes("_ORB.SP3"));
    expect([...new Set(orbits.map((url) => /(\w{10})_2024/.exec(url)![1]))].join(" ")).toBe(
      "COD0MGXFIN COD0OPSFIN ESA0MGNFIN IGS0OPSFIN ESA0OPSFIN COD0OPSRAP ESA0OPSRAP GFZ0OPSRAP IGS0OPSRAP",
    );
    expect(await urlsFor("2024-02-06")).toEqual(
      expect.arrayContaining([
        "/aiub/CODE_MGEX/CODE/2024/COD0MGXFIN_20240370000_01D_01D_OSB.BIA.gz",
        "/aiub/CODE_MGEX/CODE/2024/COD0MGXFIN_20240370000_01D_30S_ATT.OBX.gz",
        "/esa/2300/ESA0OPSRAP_20240370000_01D_30S_CLK.CLK.gz",
        "/esa/2300/ESA0OPSFIN_20240350000_07D_01D_ERP.ERP.gz",
      ]),
    );
  });

  test("an ANTEX file is renewed by the day's week when the products name no issue", async () => {
    const issue = (week: number) =>
      fileOf(0, "atx").text.replace(/^.*END OF HEADER.*\n/m, `$&${`IGS05_${week}`.padEnd(60)}SINEX CODE\n`);
    const files = { ...solvable(), "/igs/station/general/igs05.atx": issue(1500) };
    const { folder } = await setUp(files);
    await fetched(folder);
    files["/igs/station/general/igs05.atx"] = issue(1630);
    const later = { nowMs: Date.now() + 31 * MS_PER_DAY };
    expect((await fetched(folder, later)).names).toEqual(["antennas/igs05.atx"]);
    expect(readFileSync(join(folder, "downloads/antennas/igs05.atx"), "utf8")).toContain("IGS05_1630");
    expect((await fetched(folder, later)).names).toEqual([]);
  });

  test("the third reprocessing's name chooses igsR3, whatever its header says", () => {
    const orbits = strToU8(fileOf(0, "ORB").text.replace(/^\/\*.*$/m, "/* PCV:IGS14"));
    const modelOf = (name: string) => readSp3({ name, bytes: orbits }, failOnWarning).antennaModel;
    expect(["COD0R03FIN_20110740000_01D_05M_ORB.SP3", "COD16272.EPH"].map(modelOf)).toEqual(["IGSR3", "IGS14"]);
    const clocks = { name: "COD0R03FIN_20110740000_01D_30S_CLK.CLK", bytes: strToU8(fileOf(0, "CLK").text) };
    expect(readClock(clocks, failOnWarning).antennaModel).toBe("IGSR3");
  });

  test("the summary says why the reprocessing was passed over, and what to submit for ocean loading", async () => {
    const { told } = await fetched((await setUp(solvable())).folder);
    expect(told).toContain("The series code-repro3 is passed over, since no archive gave its ANTEX file.");
    expect(told).toMatch(/l\.php.*\nAAAA +20\.000\d +10\.000\d +\d+\.\d{4}$/);
  });

  test("a run that hangs has already left the first day's ANTEX, and its ledger", async () => {
    let release = () => undefined;
    const { folder } = await setUp(
      {
        ...solvable(),
        "/bkg/obs/2011/075/aaaa0750.11d.gz": (_, response) => (release = () => response.writeHead(404).end()),
      },
      { dates: { ...DAY, to: "2011-03-16" } },
    );
    const run = fetched(folder);
    const paths = ["antennas/igs05.atx", ".not-published.json"].map((name) => join(folder, "downloads", name));
    await expect.poll(() => paths.map(existsSync), { timeout: 20_000 }).toEqual([true, true]);
    release();
    await run;
  });

  test("VMF grids come when the settings use them: four a day, the next midnight's and the heights", async () => {
    const { server, folder } = await setUp({}, { estimator: { mapping: "vmf3" } });
    const urls = (await listFetchUrls((await opened(folder)).study)).filter((url) =>
      url.startsWith(`${server.url}/vmf`),
    );
    expect(urls.map((url) => url.replace(/.*\//, ""))).toEqual([
      "orography_ell_1x1",
      ...["15.H00", "15.H06", "15.H12", "15.H18", "16.H00"].map((end) => `VMF3_201103${end}`),
    ]);
  });
});

describe("soundings that do not come", () => {
  const LIST = "/igra/pub/data/igra/igra2-station-list.txt";
  const FAR = `ZZM00012345  12.0000   20.0000  100.0${" ".repeat(35)}1950 2020   1000`;

  test.each([
    ["the nearest site, ZZM00012345, is 221 km away", { ...observed(), [LIST]: FAR }, undefined],
    ["its position is not known", { [LIST]: FAR }, undefined],
    ["IGRA lists no WMO number 54321", { [LIST]: FAR }, "54321"],
    ["IGRA's list of sites could not be had", { ...observed(), [LIST]: "<html>Error</html>" }, undefined],
  ])("%s", async (reason, files, soundings) => {
    const { told } = await fetched((await setUp(files, { overrides: { AAAA: { soundings } } })).folder);
    expect(told).toContain(`No soundings for AAAA: ${reason}`);
  });
});

describe("Earthdata", () => {
  test("a login that returns to the archive by HTTP is followed by HTTPS, and one to another host not at all", () => {
    const [asked, login] = [new URL("https://archive.test/a"), new URL("https://login.test/oauth")];
    expect(redirectTarget("http://archive.test/a?code=1", login, asked).href).toBe("https://archive.test/a?code=1");
    expect(() => redirectTarget("http://other.test/a", login, asked)).toThrow("is not followed");
  });

  test("an account may be given as two variables, and goes to the login host alone", () => {
    const env = { NETRC: "absent", EARTHDATA_USERNAME: "ana", EARTHDATA_PASSWORD: "s3cret" };
    expect([...readCredentials(env)]).toEqual([["urs.earthdata.nasa.gov", `Basic ${btoa("ana:s3cret")}`]]);
  });
});
