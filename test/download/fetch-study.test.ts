import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { listFetchUrls } from "../../lib/download/fetch-study.js";
import type { FetchSettings } from "../../lib/study/settings/fetch-schema.js";
import { MS_PER_DAY } from "../../lib/time/calendar.js";
import { answer, fetched, runOnStudy, serve, studyServedBy, type Served } from "../support/local-archive.js";
import { delayTable, fileOf, filesBelow, opened, processed, put, weatherTable } from "../support/simulated-study.js";

// Day 0 of the simulation is 2011-03-15: day 074, and day 2 of GPS week 1627.
const DATES = { from: "2011-03-15", to: "2011-03-15" };
const NEXT_DAY_MS = Date.UTC(2011, 2, 16, 12);
const OBSERVATIONS = "/bkg/obs/2011/074/aaaa0740.11d.gz";
const packed = (day: number, part: string) => gzipSync(fileOf(day, part).text);

/** Orbits whose comments name an antenna model. */
const orbitsNaming = (model: string) => fileOf(0, "ORB").text.replace(/^\/\*.*$/m, `/* PCV:${model}`);

const wholeDay = (): Served => ({
  [OBSERVATIONS]: packed(0, "AAAA"),
  "/aiub/CODE/2011/COD16272.EPH.Z": packed(0, "ORB"),
  "/aiub/CODE/2011/COD16272.CLK.Z": packed(0, "CLK"),
  "/igs/station/general/pcv_archive/igs05.atx.gz": packed(0, "atx"),
});

async function setUp(files: Served, fetch: FetchSettings = {}, dates: { from: string; to?: string } = DATES) {
  const server = await serve(files);
  return { server, folder: studyServedBy(server.url, { stations: ["AAAA"], dates, fetch }) };
}

describe("a day", () => {
  test("comes with its products, its neighbours' orbits and its ANTEX, and then solves", async () => {
    const files = { ...wholeDay(), "/aiub/CODE/2011/COD16273.EPH.Z": packed(1, "ORB") };
    const { server, folder } = await setUp(files);
    const { names, told, hasFailed } = await fetched(folder);
    expect(names).toEqual([
      "antennas/igs05.atx.gz",
      "clocks/2011/074/COD16272.CLK.Z",
      "observations/AAAA/2011/074/aaaa0740.11d.gz",
      "orbits/2011/074/COD16272.EPH.Z",
      "orbits/2011/075/COD16273.EPH.Z",
    ]);
    expect(hasFailed).toBe(false);
    expect(told).toContain("Products: code, 2011-03-15.");
    expect(told).toContain(`Missing: AAAA weather, 2011-03-15: not published (${server.host}).`);
    expect((await processed(folder)).summary).toMatchObject({ solved: 1, failed: 0 });
  });

  test("is not asked for again; nor is what was missing, until that answer expires or --retry is given", async () => {
    const { server, folder } = await setUp(wholeDay());
    await fetched(folder, { nowMs: NEXT_DAY_MS });
    const requestsOf = async (options: Parameters<typeof fetched>[1]) => {
      server.requests.length = 0;
      expect(await fetched(folder, options)).toMatchObject({ names: [], hasFailed: false });
      return server.paths();
    };
    expect(await requestsOf({ nowMs: NEXT_DAY_MS })).toEqual([]);
    for (const options of [{ nowMs: NEXT_DAY_MS, retry: true }, { nowMs: NEXT_DAY_MS + MS_PER_DAY }]) {
      const paths = await requestsOf(options);
      expect(paths).toContain("/sopac/met/2011/074/aaaa0740.11m.Z");
      expect(paths).not.toContain(OBSERVATIONS);
    }
  });

  test("has its source and the hash of its expanded content recorded, without the URL's query", async () => {
    const { folder } = await setUp(
      { "/bkg/a.gz": packed(0, "AAAA") },
      { urls: { observations: ["{bkg}/a.gz?key=s3cret"] } },
    );
    await fetched(folder, { nowMs: NEXT_DAY_MS });
    expect(JSON.parse(readFileSync(join(folder, "downloads/.sources.jsonl"), "utf8"))).toEqual({
      version: 1,
      file: "observations/a.gz",
      url: expect.stringMatching(/\/bkg\/a.gz$/),
      time: "2011-03-16T12:00:00Z",
      sha256: createHash("sha256").update(fileOf(0, "AAAA").text).digest("hex"),
    });
  });

  test("that the user dropped in is only completed, though no dates are set", async () => {
    const server = await serve(wholeDay());
    const folder = studyServedBy(server.url, {});
    put(folder, "mine.rnx", fileOf(0, "AAAA").text);
    put(folder, "cod16272.eph", fileOf(0, "ORB").text);
    expect((await fetched(folder)).names).toEqual(["antennas/igs05.atx.gz", "clocks/2011/074/COD16272.CLK.Z"]);
  });

  test("under a name that is not known is found in the folder's listing", async () => {
    const name = "AAAA00SIM_R_2011074.rnx.gz";
    const files = { "/bkg/074/": `<a href="${name}">${name}</a>`, [`/bkg/074/${name}`]: packed(0, "AAAA") };
    const { folder } = await setUp(files, { urls: { observations: ["{bkg}/{DDD}/{SITE9}_R_{YYYY}{DDD}.rnx.gz"] } });
    expect((await fetched(folder)).names).toEqual([`observations/AAAA/2011/074/${name}`]);
  });

  test("in IBGE's zip brings its weather along, and the zip is never unpacked to disk", async () => {
    const zip = zipSync({
      "aaaa0741.11o": strToU8(fileOf(0, "AAAA").text),
      "../../met.csv": strToU8(weatherTable("AAAA", 1000)),
    });
    const { server, folder } = await setUp({ "/ibge/dados/2011/74/aaaa0741.zip": zip });
    expect((await fetched(folder)).names).toEqual(["observations/AAAA/2011/074/aaaa0741.zip"]);
    expect(server.paths().filter((path) => path.includes(".11m"))).toEqual([]);
    expect(filesBelow(folder).filter((path) => path.endsWith(".csv"))).toEqual([]);
  });
});

describe("products", () => {
  const IGS = "/bkg/products/orbits/1627";
  const productsOf = ({ names }: { names: string[] }) =>
    names.filter((name) => /^(orbits|clocks)/.test(name)).map((name) => name.split("/")[3]);

  test("a series that has both orbits and clocks comes before one with orbits alone", async () => {
    const files: Served = {
      ...wholeDay(),
      [`${IGS}/igs16272.sp3.Z`]: packed(0, "ORB"),
      [`${IGS}/igs16272.clk.Z`]: packed(0, "CLK"),
    };
    delete files["/aiub/CODE/2011/COD16272.CLK.Z"];
    expect(productsOf(await fetched((await setUp(files)).folder))).toEqual(["igs16272.clk.Z", "igs16272.sp3.Z"]);
  });

  test("rapid ones serve until the final ones appear", async () => {
    const files: Served = { [OBSERVATIONS]: packed(0, "AAAA"), [`${IGS}/igr16272.sp3.Z`]: packed(0, "ORB") };
    const { folder } = await setUp(files);
    expect(productsOf(await fetched(folder, { nowMs: NEXT_DAY_MS }))).toEqual(["igr16272.sp3.Z"]);
    Object.assign(files, wholeDay());
    const later = await fetched(folder, { nowMs: NEXT_DAY_MS + 20 * MS_PER_DAY });
    expect(productsOf(later)).toEqual(["COD16272.CLK.Z", "COD16272.EPH.Z"]);
  });

  test("the reprocessed series is taken only when its ANTEX can be had", async () => {
    const repro3 = "/aiub/REPRO_2020/CODE/2011/COD0R03FIN_20110740000_01D";
    const files: Served = {
      ...wholeDay(),
      [`${repro3}_05M_ORB.SP3.gz`]: gzipSync(orbitsNaming("IGS14")),
      [`${repro3}_30S_CLK.CLK.gz`]: packed(0, "CLK"),
    };
    expect((await fetched((await setUp(files)).folder)).told).toContain("Products: code,");
    files["/igs/station/general/igsR3_2077.atx"] = fileOf(0, "atx").text;
    const { told, names } = await fetched((await setUp(files)).folder);
    expect(told).toContain("Products: code-repro3,");
    expect(names.filter((name) => name.startsWith("antennas"))).toEqual(["antennas/igsR3_2077.atx"]);
    expect(told).not.toContain("Missing: antennas");
  });

  test("the ANTEX is the one that they name; an outdated download gives way to it, but the user's file stays", async () => {
    const antex = fileOf(0, "atx").text;
    const files: Served = {
      ...wholeDay(),
      "/aiub/CODE/2011/COD16272.EPH.Z": orbitsNaming("IGS08_1640"),
      "/igs/station/general/pcv_archive/igs08_1640.atx": antex,
      "/igs/station/general/igs08_1700.atx": antex,
    };
    const { folder } = await setUp(files);
    const antennas = join(folder, "downloads/antennas");
    await fetched(folder);
    expect(readdirSync(antennas)).toEqual(["igs08_1640.atx"]);

    put(folder, "downloads/orbits/2011/074/COD16272.EPH.Z", orbitsNaming("IGS08_1700"));
    await fetched(folder);
    expect(readdirSync(antennas)).toEqual(["igs08_1700.atx"]);

    renameSync(join(antennas, "igs08_1700.atx"), join(antennas, "igs08_1650.atx"));
    await fetched(folder);
    expect(readdirSync(antennas)).toEqual(["igs08_1650.atx"]);
  });
});

describe("what goes wrong", () => {
  const LOGIN_PAGE = '<!DOCTYPE html><html><title>Earthdata Login</title><input type="password"></html>';

  test.each([
    ["not published", answer(404)],
    ["login needed", answer(401)],
    ["login needed", LOGIN_PAGE],
    ["unreachable", answer(503)],
    ["bad content", "<html><body>Maintenance</body></html>"],
    ["bad content", ""],
    ["bad content", packed(0, "AAAA").subarray(0, 5000)],
    ["bad content", packed(0, "ORB")],
    ["bad content", packed(1, "AAAA")],
  ])("%s is told as such, and nothing is kept (%#)", async (outcome, served) => {
    const { server, folder } = await setUp(
      { "/bkg/aaaa0740.11d.gz": served },
      { urls: { observations: ["{bkg}/aaaa0740.11d.gz"] } },
    );
    const { told, hasFailed } = await fetched(folder);
    expect(told).toContain(`Missing: AAAA observations, 2011-03-15: ${outcome} (${server.host}).`);
    expect(hasFailed).toBe(true);
    expect(filesBelow(folder).filter((path) => !/study.yaml|\.gnss-vapor|not-published/.test(path))).toEqual([]);
  });

  test("a host that is down and a bad copy give way to the next archive", async () => {
    const down = await serve({ "*": answer(500) });
    const files = {
      "/sopac/rinex/2011/074/aaaa0740.11d.gz": "rubbish",
      "/cddis/data/daily/2011/074/11d/aaaa0740.11d.Z": packed(0, "AAAA"),
    };
    const { folder } = await setUp(files, { archives: { bkg: down.url } });
    const { names, warnings, told } = await fetched(folder);
    expect(names).toEqual(["observations/AAAA/2011/074/aaaa0740.11d.Z"]);
    expect(warnings).toMatchObject([{ cause: expect.stringContaining("aaaa0740.11d.gz: It holds no observations.") }]);
    expect(told).toContain(`${down.host} is unreachable: HTTP 500.`);
  });

  test("an empty study says what to set", async () => {
    const folder = studyServedBy((await serve({})).url, {});
    await expect(fetched(folder)).rejects.toThrow(/study.yaml: .*stations: \[CHPI\]/);
  });
});

describe("delays and soundings", () => {
  const YEAR = "/nevada/AAAA/AAAA.2011.trop.zip";
  const yearOf = (days: number) => zipSync({ "AAAA.2011.csv.gz": gzipSync(delayTable("AAAA", 2400, 24 * days)) });

  test("--delays-only takes a year's file once, and again when it may have grown", async () => {
    const files: Served = { [YEAR]: yearOf(2) };
    const { server, folder } = await setUp(files, {}, { from: "2011-03-15", to: "2011-03-18" });
    const first = await fetched(folder, { delaysOnly: true });
    expect([first.names, server.paths()]).toEqual([["delays/AAAA/2011/AAAA.2011.trop.zip"], [YEAR]]);
    expect(first.told).toContain("Missing: AAAA delays, 2 days (2011-03-17 to 2011-03-18): not published");
    files[YEAR] = yearOf(4);
    expect((await fetched(folder, { delaysOnly: true })).names).toEqual([]);
    const later = await fetched(folder, { delaysOnly: true, nowMs: Date.now() + 31 * MS_PER_DAY });
    expect([later.names, later.told.includes("Missing")]).toEqual([first.names, false]);
  });

  test("the nearest radiosonde site that was at work is taken", async () => {
    const site = (code: string, latDeg: string, years: string) =>
      `${code} ${latDeg.padStart(8)}   20.0000  100.0${" ".repeat(35)}${years}   1000`;
    const levels = [1000, 850, 700, 500, 300].map(
      (hPa, at) =>
        `10 -9999 ${[hPa * 100, 1500 * at, 200 - 150 * at, -9999, 50].map((value) => String(value).padStart(6)).join("")}`,
    );
    const ascent = ["#ZZM00000002 2011 03 15 12 1100    5 ncdc-gts ncdc-gts  103000   200000", ...levels].join("\n");
    const { folder } = await setUp({
      [OBSERVATIONS]: packed(0, "AAAA"),
      "/igra/pub/data/igra/igra2-station-list.txt": [
        site("ZZM00000001", "10.1000", "1950 1990"),
        site("ZZM00000003", "10.6000", "1950 2020"),
        site("ZZM00000002", "10.3000", "1950 2020"),
      ].join("\n"),
      "/igra/data/integrated-global-radiosonde-archive/access/data-por/ZZM00000002-data.txt.zip": zipSync({
        "data.txt": strToU8(ascent),
      }),
    });
    expect((await fetched(folder)).names).toContain("soundings/ZZM00000002-data.txt.zip");
    expect((await fetched(folder, { retry: true })).names).toEqual([]);
  });
});

describe("the command", () => {
  test("--dry-run lists the URLs, and neither asks nor writes", async () => {
    const { server, folder } = await setUp(wholeDay());
    const { status, stdout } = await runOnStudy(["fetch", "--dry-run"], folder);
    expect(stdout.split("\n")).toEqual(
      expect.arrayContaining(Object.keys(wholeDay()).map((path) => server.url + path)),
    );
    expect([status, server.requests, existsSync(join(folder, "downloads"))]).toEqual([0, [], false]);
  });

  test("with no last date, it runs up to yesterday", async () => {
    const { folder } = await setUp({}, {}, { from: "2011-03-14" });
    const urls = await listFetchUrls((await opened(folder)).study, { nowMs: NEXT_DAY_MS });
    expect([...new Set(urls.flatMap((url) => /aaaa(\d{3})0/.exec(url)?.[1] ?? []))]).toEqual(["073", "074"]);
  });

  test("it logs in by .netrc, and the password shows nowhere", async () => {
    const authorization = `Basic ${btoa("ana:s3cret")}`;
    const { folder } = await setUp({
      [OBSERVATIONS]: (request, response) =>
        response.writeHead(request.headers.authorization === authorization ? 200 : 401).end(packed(0, "AAAA")),
    });
    const refused = await runOnStudy(["fetch"], folder);
    expect([refused.status, refused.stdout, refused.stderr]).toEqual([1, "", expect.stringContaining("needs a login")]);

    const NETRC = put(folder, ".netrc", "machine 127.0.0.1 login ana password s3cret");
    const { status, stdout, stderr } = await runOnStudy(["fetch"], folder, { NETRC });
    expect([status, stdout]).toEqual([0, `${join(folder, "downloads/observations/AAAA/2011/074/aaaa0740.11d.gz")}\n`]);
    const written = filesBelow(folder)
      .filter((path) => path !== NETRC)
      .map((path) => readFileSync(path, "latin1"));
    expect([stderr, ...written].filter((text) => text.includes("s3cret") || text.includes(btoa("ana:s3cret")))).toEqual(
      [],
    );
  });
});
