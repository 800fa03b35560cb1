// Weather services, imitated as their documentation describes them.
import { rmSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import type { StudySettings } from "../../lib/study/settings/settings.js";
import { csvRecords } from "../support/csv-records.js";
import { answer, fetched, serve, type Served, studyServedBy } from "../support/local-archive.js";
import { runCli } from "../support/run-cli.js";
import { delayTable, fileOf, put, weatherTable } from "../support/simulated-study.js";

// Day 0 of the simulation is 2011-03-15. AAAA stands at 10° N, 20° E.
const DAY = { from: "2011-03-15", to: "2011-03-15" };
const NOW_MS = Date.UTC(2011, 8, 1);
const TIMES = Array.from({ length: 25 }, (_, hour) => new Date(Date.UTC(2011, 2, 15, hour)).toISOString().slice(0, 19));
const table = (heading: string, row: (time: string, hour: number) => string) =>
  [heading, ...TIMES.map(row), ""].join("\n");

const listed = (code: string, latDeg: number, icao = "") =>
  `${code} ${latDeg.toFixed(4).padStart(8)}   20.0000  100.0    SOMEWHERE`.padEnd(86) + icao;
const SITES = {
  "/ghcnh/doc/ghcnh-station-list.txt": [
    listed("ZZM00000001", 10.01),
    listed("ZZI0000ZZAA", 10.05, "ZZAA"),
    listed("ZZI0000ZZFF", 12, "ZZFF"),
  ].join("\n"),
};
const ghcnhPath = (code: string) => `/ghcnh/access/by-year/2011/psv/GHCNh_${code}_2011.psv`;
const ghcnh = (code: string, hasBarometer: boolean) =>
  table(
    "STATION|DATE|Latitude|Longitude|Elevation|temperature|station_level_pressure",
    (time, hour) => `${code}|${time}|10.05|20|100|${25 + hour / 10}|${hasBarometer ? 1001 + hour / 10 : ""}`,
  );
const METAR = table(
  "station,valid,lon,lat,elevation,tmpc,dwpc,alti",
  (time) => `ZZAA,${time.slice(0, 16).replace("T", " ")},20,10.05,100,25.00,15.00,29.92`,
);

async function setUp(files: Served, fetch: StudySettings["fetch"] = {}) {
  const server = await serve(files);
  const overrides = { AAAA: { position: { latDeg: 10, lonDeg: 20, heightM: 100 } } };
  const folder = studyServedBy(server.url, {
    stations: ["AAAA"],
    dates: DAY,
    overrides,
    fetch: { skip: ["soundings"], ...fetch },
  });
  const run = async (env = {}) => {
    const result = await fetched(folder, { env, nowMs: NOW_MS });
    return { ...result, weather: result.names.filter((name) => /^(weather|grid)/.test(name)) };
  };
  return { server, folder, run };
}

async function withDelays(files: Served, fetch: StudySettings["fetch"] = {}) {
  const study = await setUp(files, fetch);
  put(study.folder, "delays.csv", delayTable("AAAA", 2450));
  return study;
}

const sourcesOf = (folder: string) => [
  ...new Set(csvRecords(runCli(["pw", folder]).stdout).map((row) => row.met_source)),
];

describe("without an account", () => {
  test("the nearest airport's year serves the station, and is asked for once", async () => {
    const { server, folder, run } = await withDelays({
      ...SITES,
      [ghcnhPath("ZZI0000ZZAA")]: ghcnh("ZZI0000ZZAA", true),
    });
    const { weather, told } = await run();
    expect(weather).toEqual(["weather/ghcnh/GHCNh_ZZI0000ZZAA_2011.psv"]);
    expect(told).toContain("no Copernicus key");
    expect(server.paths().filter((path) => /metar|openMeteo|vmf|ZZFF/.test(path))).toEqual([]);
    expect(sourcesOf(folder)).toEqual(["nearby"]);

    server.requests.length = 0;
    await run();
    expect(server.paths()).toEqual([]);
  });

  test("sites without a barometer are remembered as absent, and METAR follows", async () => {
    const { server, run } = await withDelays({
      ...SITES,
      [ghcnhPath("ZZI0000ZZAA")]: ghcnh("ZZI0000ZZAA", false),
      "/metar/asos.py": METAR,
    });
    const { weather, warnings } = await run();
    expect([weather, warnings]).toEqual([["weather/metar/metar-ZZAA-2011.csv"], []]);
    expect(server.paths().at(-1)).toMatch(/station=ZZAA&.*sts=2011-01-01.*ets=2012-01-01.*latlon=yes&elev=yes/);

    server.requests.length = 0;
    await run();
    expect(server.paths()).toEqual([]);
  });

  test("a station with its own barometer, or a study of delays alone, asks no service", async () => {
    const own = await withDelays(SITES);
    put(own.folder, "met.csv", weatherTable("AAAA", 1001));
    for (const { server, run } of [own, await withDelays(SITES, { delaysOnly: true })]) {
      await run();
      expect(server.paths().filter((path) => /ghcnh|metar/.test(path))).toEqual([]);
    }
  });

  test("Open-Meteo is asked only when it is named, and then for ERA5 alone", async () => {
    const hourly = {
      time: TIMES.map((time) => time.slice(0, 16)),
      surface_pressure: TIMES.map(() => 1001),
      temperature_2m: TIMES.map(() => 25),
    };
    const hourly_units = { time: "iso8601", surface_pressure: "hPa", temperature_2m: "°C" };
    const body = {
      latitude: 10,
      longitude: 20,
      generationtime_ms: 1,
      utc_offset_seconds: 0,
      elevation: 100,
      hourly_units,
      hourly,
    };
    const files = { "/openMeteo/archive": JSON.stringify(body) };
    expect((await (await withDelays(files)).run()).weather).toEqual([]);

    const { server, run } = await withDelays(files, { weather: ["open-meteo"] });
    expect((await run()).weather).toEqual(["weather/open-meteo/open-meteo-near-AAAA-2011.json"]);
    expect(server.paths().at(-1)).toMatch(
      /latitude=10&longitude=20&.*start_date=2011-01-01&end_date=2011-08-26&models=era5/,
    );
  });

  test("VMF1 grids are sought for a solved day that has nothing else", async () => {
    const solvable = {
      "/bkg/obs/2011/074/aaaa0740.11d.gz": gzipSync(fileOf(0, "AAAA").text),
      "/aiub/CODE/2011/COD16272.EPH.Z": gzipSync(fileOf(0, "ORB").text),
    };
    const gridsSought = async (files: Served) => {
      const { server, run } = await setUp({ ...solvable, ...files });
      await run();
      return server
        .paths()
        .flatMap((path) => /VMFG_.*/.exec(path) ?? [])
        .sort();
    };
    expect(await gridsSought({})).toEqual([
      ...["00", "06", "12", "18"].map((hour) => `VMFG_20110315.H${hour}`),
      "VMFG_20110316.H00",
    ]);
    expect(await gridsSought({ ...SITES, "/metar/asos.py": METAR })).toEqual([]);
  });
});

describe("ERA5", () => {
  const era5 = (heading: string, cells: string) =>
    table(`valid_time,${heading},latitude,longitude`, (time) => `${time.replace("T", " ")},${cells},10.0,20.0`);

  /** Each job waits one turn. The time series come zipped, and are refused if the water column is asked for. */
  function copernicus() {
    const orders: Record<string, unknown>[] = [];
    const polled = new Set<string>();
    const execute = (jobID: string) => async (request: IncomingMessage, response: ServerResponse) => {
      const { inputs } = JSON.parse(await text(request));
      orders.push(inputs);
      const status = request.headers["private-token"] !== "secret" ? 401 : inputs.variable.length > 3 ? 400 : 201;
      response.writeHead(status).end(JSON.stringify({ jobID }));
    };
    const job = (id: string): Served => ({
      [`/api/retrieve/v1/jobs/${id}`]: (_, response) => {
        response.end(JSON.stringify({ status: polled.has(id) ? "successful" : "accepted" }));
        polled.add(id);
      },
      [`/api/retrieve/v1/jobs/${id}/results`]: JSON.stringify({ asset: { value: { href: `/store/${id}` } } }),
    });
    const files: Served = {
      "/api/retrieve/v1/processes/reanalysis-era5-single-levels-timeseries/execution": execute("series"),
      "/api/retrieve/v1/processes/reanalysis-era5-single-levels/execution": execute("ground"),
      ...job("series"),
      ...job("ground"),
      "/store/series": zipSync({ "series.csv": strToU8(era5("sp,t2m,d2m", "100100,298,288")) }),
      "/store/ground": era5("z", "980.665"),
    };
    return { files, orders };
  }

  test("a year and the ground's height are ordered, waited for and used, even after an airport stood in", async () => {
    const { files, orders } = copernicus();
    const { server, folder, run } = await withDelays({ ...files, ...SITES, "/metar/asos.py": METAR });
    await run();
    const env = { CDSAPI_URL: `${server.url}/api`, CDSAPI_KEY: "secret" };
    expect((await run(env)).weather).toEqual([
      "weather/era5/era5-near-AAAA-2011.csv",
      "weather/era5/era5-near-AAAA-orography.nc",
    ]);
    expect(orders[0]).toMatchObject({ variable: ["geopotential"], area: [10.25, 19.75, 9.75, 20.25] });
    expect(orders.at(-1)).toMatchObject({ location: { latitude: 10, longitude: 20 }, date: ["2011-01-01/2011-08-26"] });
    const withKey = server.requests.filter(({ headers }) => headers["private-token"]);
    expect(withKey.filter(({ path }) => !path.startsWith("/api/"))).toEqual([]);

    server.requests.length = 0;
    await run(env);
    expect(server.paths()).toEqual([]);
    rmSync(join(folder, "downloads/weather/metar"), { recursive: true });
    expect(sourcesOf(folder)).toEqual(["era5"]);
  });

  test("a refused key or a failed job is told, without the key, and the next service is tried", async () => {
    const failed = { "/api/retrieve/v1/jobs/series": answer(200, {}, '{"status":"failed"}') };
    for (const [key, more, message] of [
      ["wrong", {}, "accept each dataset's terms"],
      ["secret", failed, "its job failed"],
    ] as const) {
      const store = await serve({ ...copernicus().files, ...more });
      const { run } = await withDelays({ ...SITES, "/metar/asos.py": METAR });
      const { told, weather } = await run({ CDSAPI_URL: `${store.url}/api`, CDSAPI_KEY: key });
      expect(told).toContain(message);
      expect(told).not.toContain(key);
      expect(weather).toContain("weather/metar/metar-ZZAA-2011.csv");
    }
  });
});
