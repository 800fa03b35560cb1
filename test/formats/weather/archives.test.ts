import { describe, expect, test } from "vitest";
import { readAeronet } from "../../../lib/formats/weather/aeronet.js";
import { readGhcnh } from "../../../lib/formats/weather/ghcnh.js";
import { readIsd } from "../../../lib/formats/weather/isd.js";
import { readMetarTable } from "../../../lib/formats/weather/metar.js";
import { readOpenMeteo } from "../../../lib/formats/weather/open-meteo.js";
import { recognise } from "../../../lib/study/inventory/formats.js";
import { headOf } from "../../../lib/study/inventory/head.js";
import { expectSurvivesDamage } from "../../support/damage.js";
import { collectWarnings, failOnWarning, textSource } from "../../support/sources.js";

const isdRecord = (time: string, code: string) =>
  `008884071099999202003${time}4-00130-078360FM-15+240099999V0209999C000010335319N016093199+01501+0090110102${code}ADDMA1102501076401REMMA1099991099991\n`;
const ISD = isdRecord("011200", "1") + isdRecord("011300", "3");
const ISD_CSV = `"STATION","DATE","LATITUDE","LONGITUDE","ELEVATION","NAME","REPORT_TYPE","TMP","DEW","SLP","MA1"
"84071099999","2020-03-01T12:00:00","-0.13","-78.36","2400.0","QUITO, EC","FM-15","+0150,1","+0090,1","99999,9","10250,1,99999,9"
"84071099999","2020-03-01T12:00:00","-0.13","-78.36","2400.0","QUITO, EC","FM-12","+9999,9","+9999,9","10102,1","99999,9,07640,1"
`;
const GHCNH = `STATION|Station_name|DATE|LATITUDE|LONGITUDE|Elevation|temperature|temperature_Quality_Code|dew_point_temperature|station_level_pressure|station_level_pressure_Quality_Code|sea_level_pressure|altimeter
ECI0000SEQM|QUITO|2020-03-01T12:00:00|-0.13|-78.36|2400.0|15.0|1|9.0|764.0|1|1010.2|1025.0
ECI0000SEQM|QUITO|2020-03-01T13:00:00|-0.13|-78.36|2400.0|16.0|1|9.0|664.0|3||
`;
const METAR = `#DEBUG: Format Typ    -> comma
station,valid,lon,lat,elevation,tmpf,dwpf,alti,mslp
SEQM,2020-03-01 12:00,-78.36,-0.13,2400.00,59.00,48.20,30.27,1010.20
SEQM,2020-03-01 13:00,-78.36,-0.13,2400.00,M,M,30.24,M
`;
const METAR_LOCAL = `#DEBUG: Time Zone     -> America/Bogota\n${METAR.replace("12:00", "07:00").replace("13:00", "08:00")}`;
const GHCNH_SEARCH = `"DATE","STATION","NAME","LATITUDE","LONGITUDE","ELEVATION","altimeter","dew_point_temperature","station_level_pressure","temperature"
"2020-03-01T12:00:00","ECI0000SEQM","QUITO, EC","-0.13","-78.36","2400.0","1025.0","9.0","764.0","15.0"
`;
const OPEN_METEO = `latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
-0.13,-78.36,2400.0,-18000,America/Guayaquil,-05

time,temperature_2m (°F),dew_point_2m (°F),surface_pressure (hPa),total_column_integrated_water_vapour (kg/m²)
2020-03-01T07:00,59.0,48.2,764.0,18.5
2020-03-01T08:00,60.0,48.2,764.2,18.6
`;
const OPEN_METEO_JSON = JSON.stringify({
  ...{ latitude: -0.13, longitude: -78.36, utc_offset_seconds: -18_000, elevation: 2400 },
  hourly_units: { time: "unixtime", temperature_2m_era5: "°C" },
  hourly: {
    time: [1_583_064_000],
    surface_pressure_gfs_global: [760],
    surface_pressure_era5: [764],
    temperature_2m_era5: [15],
    dew_point_2m_era5: [9],
  },
});
const AERONET = `AERONET Version 3;
Quito
All Points,UNITS can be found at,,,
Date(dd:mm:yyyy),Time(hh:mm:ss),AOD_500nm,Precipitable_Water(cm),AERONET_Site_Name,Site_Latitude(Degrees),Site_Longitude(Degrees),Site_Elevation(m)
01:03:2020,12:00:00,0.1,1.85,Quito,-0.13,-78.36,2400.0
01:03:2020,12:15:00,0.1,-999.,Quito,-0.13,-78.36,2400.0
`;

const NOON_MS = Date.UTC(2020, 2, 1, 12);
const openMeteoWeather = (...given: Parameters<typeof readOpenMeteo>) => readOpenMeteo(...given).weather;

describe.for([
  { format: "isd", text: ISD, read: readIsd, hpa: [764, 1025, 1010.2] },
  { format: "isd", text: ISD_CSV, read: readIsd, hpa: [764, 1025, 1010.2] },
  { format: "ghcnh", text: GHCNH, read: readGhcnh, hpa: [764, 1025, 1010.2] },
  { format: "ghcnh", text: GHCNH_SEARCH, read: readGhcnh, hpa: [764, 1025, undefined] },
  { format: "metar", text: METAR_LOCAL, read: readMetarTable, hpa: [NaN, 1025.1, 1010.2] },
  {
    format: "open-meteo",
    text: OPEN_METEO.replaceAll(",", ";").replaceAll(".", ","),
    read: openMeteoWeather,
    hpa: [764, undefined, undefined],
  },
  { format: "metar", text: METAR, read: readMetarTable, hpa: [NaN, 1025.1, 1010.2] },
  { format: "open-meteo", text: OPEN_METEO, read: openMeteoWeather, hpa: [764, undefined, undefined] },
  { format: "open-meteo", text: OPEN_METEO_JSON, read: openMeteoWeather, hpa: [764, undefined, undefined] },
])("$format", ({ format, text, read, hpa }) => {
  const source = textSource(text);

  test("is recognised, and keeps the three pressures apart", async () => {
    expect((await recognise(headOf(source, () => source)))?.format).toBe(format);
    const [series] = read(source, failOnWarning);
    const pressures = [series.pressureHpa, series.altimeterHpa, series.seaLevelHpa];
    expect(pressures.map((values) => values && Number(values[0].toFixed(1)))).toEqual(hpa);
    expect(series).toMatchObject({
      timeMs: { 0: NOON_MS },
      location: { latRad: expect.closeTo(-0.00227, 5), lonRad: expect.closeTo(-1.36764, 5) },
      sensorHeight: { heightM: 2400, above: "sea-level" },
      temperatureK: { 0: expect.closeTo(288.15, 2) },
      humidityPercent: { 0: expect.closeTo(67.3, 0) },
    });
  });

  test("survives damage", () => expectSurvivesDamage(source, read, { runs: 100, allowNaN: /Hpa$|K$|Percent$/ }));
});

test("values that failed NOAA's checks are left out", () => {
  expect(readIsd(textSource(ISD), failOnWarning)[0].seaLevelHpa?.[1]).toBeNaN();
  expect(readGhcnh(textSource(GHCNH), failOnWarning)[0].pressureHpa[1]).toBeNaN();
});

test("a METAR's own text gives its time in UTC, and what the table lacks", () => {
  const { warnings, warn } = collectWarnings();
  const [series] = readMetarTable(
    textSource("station,valid,metar\nSEQM,2020-02-29 22:00,SEQM 010300Z 00000KT M01/M03 Q1025\n"),
    warn,
  );
  expect([series.timeMs[0], series.altimeterHpa?.[0], series.temperatureK[0]]).toEqual([
    Date.UTC(2020, 2, 1, 3),
    1025,
    272.15,
  ]);
  expect(warnings[0].cause).toMatch(/does not say where SEQM is/);
});

test("a METAR table is in the user's zone, unless it states its own", () => {
  const startMs = (text: string) =>
    readMetarTable(textSource(text), failOnWarning, { timeZone: "-03:00" })[0].timeMs[0];
  expect([startMs(METAR), startMs(METAR_LOCAL)]).toEqual([NOON_MS + 3 * 3_600_000, NOON_MS]);
});

test("ISD-Lite and the Mesonet's minutes are read, and a lack of coordinates is told", async () => {
  const { warnings, warn } = collectWarnings();
  const lite = textSource("2020 03 01 12   150 -9999 10102   120    30     0 -9999 -9999\n", "840710-99999-2020");
  const minutes = textSource("station,station_name,valid(UTC),tmpf,pres1\nTUS,TUCSON,2020-03-01 12:00,59,27.300\n");
  const formats = await Promise.all([lite, minutes].map((source) => recognise(headOf(source, () => source))));
  expect(formats).toMatchObject([{ format: "isd" }, { format: "metar" }]);
  expect(readIsd(lite, warn)).toMatchObject([
    { timeMs: { 0: NOON_MS }, seaLevelHpa: { 0: 1010.2 }, humidityPercent: { 0: NaN } },
  ]);
  expect(readMetarTable(minutes, warn)[0].pressureHpa[0]).toBeCloseTo(924.48, 1);
  expect(warnings.map(({ cause }) => /where (\w+) is/.exec(cause)?.[1])).toEqual(["84071099999", "TUS"]);
});

test("Open-Meteo's answers, joined into one file, keep their own places and zones", () => {
  const other = OPEN_METEO.replace("-0.13,-78.36,2400.0,-18000", "-2.15,-79.88,5.0,0").replace("764.0", "1011.0");
  expect(openMeteoWeather(textSource(OPEN_METEO + other), failOnWarning)).toMatchObject([
    { timeMs: { 0: NOON_MS }, pressureHpa: { 0: 764 } },
    { timeMs: { 0: NOON_MS - 5 * 3_600_000 }, pressureHpa: { 0: 1011 } },
  ]);
});

test("Open-Meteo's daily means are not midnight's weather, even in Unix time", () => {
  const daily = `${OPEN_METEO.split("time,")[0]}time,surface_pressure_mean (hPa)\n1583038800,764.0\n`;
  expect(() => readOpenMeteo(textSource(daily), failOnWarning)).toThrow(/hourly=/);
});

test("AERONET and Open-Meteo give their PW in mm, and AERONET's averages are told apart", () => {
  expect(readAeronet(textSource(AERONET), failOnWarning)).toMatchObject([
    { site: "Quito", altitudeM: 2400, timeMs: Float64Array.of(NOON_MS), pwMm: Float64Array.of(18.5) },
  ]);
  expect(readOpenMeteo(textSource(OPEN_METEO), failOnWarning).references[0].pwMm[0]).toBe(18.5);
  const averages = (kind: string) =>
    textSource(AERONET.replace("All Points", `${kind} Averages`).replaceAll("\n", "<br>\n"));
  expect(readAeronet(averages("Daily"), failOnWarning)).toMatchObject([{ isDailyMean: true, altitudeM: 2400 }]);
  expect(() => readAeronet(averages("Monthly"), failOnWarning)).toThrow(/All Points/);
});

test("AERONET's version 2 states its site once, and level 1.0 draws a warning", () => {
  const { warnings, warn } = collectWarnings();
  const source = textSource(`Level 1.0. Real Time Data.
Version 2 Direct Sun Algorithm
Location=Quito,long=-78.360,lat=-0.130,elev=2400,Nmeas=1,PI=Nobody
AOD Level 1.0,Daily Averages,UNITS can be found at,,,
Date(dd-mm-yy),Time(hh:mm:ss),Julian_Day,AOT_500,Water(cm),%WaterError,N[Water(cm)]
01:03:2020,00:00:00,61.000000,N/A,1.850000,N/A,11
`);
  expect(readAeronet(source, warn)).toMatchObject([
    { site: "Quito", altitudeM: 2400, isDailyMean: true, pwMm: { 0: 18.5 } },
  ]);
  expect(warnings.map(({ cause }) => cause)).toEqual([expect.stringContaining("not screened for clouds")]);
});
