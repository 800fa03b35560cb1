import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isTable, readPwSeries, readTable } from "../../../lib/formats/tables/read-table.js";
import { tableSettingsSchema } from "../../../lib/formats/tables/settings-schema.js";
import { isoTime } from "../../../lib/time/calendar.js";
import { expectSurvivesDamage } from "../../support/damage.js";
import { collectWarnings, failOnWarning, textSource } from "../../support/sources.js";
import { csv, isoTimes, read, readWarning, rounded, workbook } from "./support.js";

const CLEAN = [
  "time,pressure_hpa,temperature_c,humidity_percent",
  "2011-01-31T12:00:00Z,720.5,10.25,81",
  "2011-01-31T13:00:00Z,1001.5,-1.5,",
];
const NAN_PATHS = /pressure|temperature|humidity|Mm$/;

describe("an untidy table gives what the clean one does", () => {
  const replaced = (from: string, to: string) => CLEAN.map((line) => line.replaceAll(from, to));

  test.each([
    ["semicolons and decimal commas", replaced(",", ";").map((line) => line.replaceAll(".", ","))],
    ["tabs", replaced(",", "\t")],
    ["quotes and spaces", replaced(",", '", "').map((line) => `"${line}"`)],
    ["upper case", CLEAN.map((line) => line.toUpperCase())],
    ["an empty first and last column", CLEAN.map((line) => `,${line},`)],
    [
      "titles, comments and empty rows",
      ["sep=,", "Time series of pressure, 2011", "", ...CLEAN.flatMap((line) => [line, ",,,", "# checked"])],
    ],
    ["repeated headings, and rows out of order", [CLEAN[0], CLEAN[2], CLEAN[0], CLEAN[1]]],
    ["a note of two lines", [`${CLEAN[0]},note`, `${CLEAN[1]},"wet,\nwindy"`, `${CLEAN[2]},`]],
    [
      "blanks",
      ["# time (UTC)  P (hPa)  T (C)  RH", "2011-01-31 12:00  720.5  10.25  81", "2011-01-31 13:00 1001.5  -1.5  NaN"],
    ],
    [
      "Spanish, local time and a row of units",
      [
        "Fecha;Hora (UTC-5);Presión;Temperatura;Humedad",
        ";;mbar;°C;%",
        "31/01/2011;7:00;720,5;10,25;81",
        "31/01/2011;8:00;1.001,5;-1,5;s/d",
      ],
    ],
  ])("%s", async (_, lines) => {
    expect(isTable(csv(...lines))).toBe(true);
    expect(await read(lines)).toEqual(await read(CLEAN));
  });

  test("the clean one", async () => {
    const [weather] = (await read(CLEAN)).weather;
    expect(isoTimes(weather)).toEqual(["2011-01-31T12:00:00Z", "2011-01-31T13:00:00Z"]);
    expect([weather.pressureHpa, weather.temperatureK, weather.humidityPercent].map(rounded)).toEqual([
      [720.5, 1001.5],
      [283.4, 271.65],
      [81, NaN],
    ]);
  });

  test("UTF-16", async () => {
    const source = { name: "t.csv", bytes: Buffer.from(`\uFEFF${CLEAN.join("\r\n")}`, "utf16le") };
    expect(isTable(source)).toBe(true);
    expect(await readTable(source, failOnWarning)).toEqual(await read(CLEAN));
  });

  test("any delays survive any delimiter and decimal mark", async () => {
    const tenthsMm = fc.array(fc.integer({ min: 15_000, max: 28_000 }), { minLength: 1 });
    const property = fc.asyncProperty(
      tenthsMm,
      fc.constantFrom(",", ";", "\t"),
      fc.constantFrom(".", ","),
      async (tenths, delimiter, mark) => {
        const rows = tenths.map((value, at) => [isoTime(at * 3e5), `"${(value / 10).toFixed(1).replace(".", mark)}"`]);
        const { delays } = await read([["time", "ztd_mm"], ...rows].map((row) => row.join(delimiter)));
        expect([...delays[0].ztdMm]).toEqual(tenths.map((value) => value / 10));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

describe("workbooks", () => {
  const headings = ["Fecha", "Hora UTC", "Presión (hPa)"];
  const data = [
    ["Riobamba"],
    [],
    headings,
    [{ date: 40574 }, { clock: 0 }, 720.125],
    [{ date: 40574 }, { clock: 13 / 24 }, "721,5"],
  ];

  test("dates, clock times and numbers come from whichever sheet has a table", async () => {
    const source = workbook({ Notas: [["Leer primero"]], Datos: data });
    expect(isTable(source)).toBe(true);
    const [weather] = (await readTable(source, failOnWarning)).weather;
    expect(isoTimes(weather)).toEqual(["2011-01-31T00:00:00Z", "2011-01-31T13:00:00Z"]);
    expect([...weather.pressureHpa]).toEqual([720.125, 721.5]);
  });

  test("a faulty sheet does not sink the others, and one can be chosen", async () => {
    const source = workbook({ Datos: data, Resumen: [headings, ["01/02/2011", "12:00", 720]] });
    const { warnings, warn } = collectWarnings();
    expect((await readTable(source, warn)).weather).toHaveLength(1);
    expect(warnings).toMatchObject([{ file: "t.xlsx[Resumen]", line: 2 }]);
    expect((await readTable(source, failOnWarning, { sheet: "datos" })).weather).toHaveLength(1);
    await expect(readTable(source, warn, { sheet: "x" })).rejects.toThrow("Choose one of: Datos, Resumen.");
  });

  test("an old .xls file is refused with the remedy", async () => {
    const source = { name: "t.xls", bytes: Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0) };
    await expect(readTable(source, failOnWarning)).rejects.toThrow("Save it as .xlsx");
  });

  test("damage gives a located problem", () =>
    expectSurvivesDamage(workbook({ Datos: data }), readTable, { runs: 100, allowNaN: NAN_PATHS }));
});

describe("stations and places", () => {
  test("each station gets its series, its position and its weather", async () => {
    const { delays, weather } = await read([
      "station,time,ztd_m,lat,lon,height,pressure_hpa",
      "riop00ecu,2011-01-02T00:00Z,1.786,-1.65,-78.65,2817.2,720",
      "CHPI,2011-01-02T00:00Z,2.4,-22.69,-44.99,617.4,945",
      ",2011-01-02T02:00Z,2.41,-22.69,-44.99,617.4,946",
    ]);
    expect(weather).toEqual([]);
    expect(delays.map(({ station, ztdMm, position }) => [station, rounded(ztdMm), position?.heightM])).toEqual([
      ["RIOP", [1786], 2817.2],
      ["CHPI", [2400, 2410], 617.4],
    ]);
    expect(delays[0].position?.latRad).toBeCloseTo(-0.0287979, 7);
    expect([...delays[1].weather!.pressureHpa]).toEqual([945, 946]);
  });

  test("one station, however it was typed", async () => {
    const rows = ["RIOP", "riop.", "ＲＩＯＰ", "RIOP\0"].map((name, at) => `${name},2011-01-0${at + 1},1786`);
    expect((await read(["station,time,ztd_mm", ...rows])).delays.map(({ station }) => station)).toEqual(["RIOP"]);
  });

  test("coordinates headed as radians are not taken for degrees", async () => {
    const { delays } = await read(["time,ztd_mm,lat_rad,lon_rad,height", "2011-01-02,1786,-0.0288,-1.3727,2817"]);
    expect(delays[0].position?.lonRad).toBeCloseTo(-1.3727, 9);
  });

  test("hydrostatic and wet delay add up", async () => {
    expect(rounded((await read(["time,zhd_m,zwd", "2011-01-02,1.644,0.142"])).delays[0].ztdMm)).toEqual([1786]);
  });

  test("lines above the headings give the station and its height, and settings override them", async () => {
    const lines = ["# Station: riop", "# Height: 2900.5 m", ...CLEAN.slice(0, 2)];
    expect((await read(lines)).weather).toMatchObject([
      { station: "RIOP", sensorHeight: { heightM: 2900.5, above: "sea-level" } },
    ]);
    const { weather } = await read(lines, { station: "qui3", heightM: 2926, heightAbove: "ellipsoid" });
    expect(weather).toMatchObject([{ station: "QUI3", sensorHeight: { heightM: 2926, above: "ellipsoid" } }]);
  });

  test("so may a row of keys with a row of values", async () => {
    const above = ["latitude,longitude,elevation,timezone", "-22.5,-45,600.0,America/Lima", ""];
    const [weather] = (await read([...above, "time,surface_pressure (hPa)", "2011-01-13T00:00,940"])).weather;
    expect([isoTimes(weather), weather.sensorHeight?.heightM]).toEqual([["2011-01-13T05:00:00Z"], 600]);
    expect(weather.location?.latRad).toBeCloseTo(-Math.PI / 8, 9);
  });

  test("an INMET export is day first, in UTC, and placed but not named", async () => {
    const { weather, rain } = await read(
      [
        ...["ESTACAO:;LAPA", "CODIGO (WMO):;A000", "LATITUDE:;-22,5", "LONGITUDE:;-45", "ALTITUDE:;600,5"],
        "Data;Hora;PRECIPITAÇÃO TOTAL, HORÁRIO (mm);PRESSAO ATMOSFERICA AO NIVEL DA ESTACAO, HORARIA (mB);",
        ...[
          "01/02/2011;0000;,2;940,5;",
          "01/02/2011;0100;-9999;-9999;",
          "01/02/2011;0200;1;941;",
          "01/02/2011;0300;0;941;",
          "01/02/2011;0400;0;941;",
        ],
      ],
      { timeZone: "-03:00" },
    );
    expect(weather[0].station).toBeUndefined();
    expect(weather[0].location?.latRad).toBeCloseTo(-Math.PI / 8, 9);
    expect([isoTimes(weather[0])[0], weather[0].pressureHpa[0], weather[0].sensorHeight?.heightM]).toEqual([
      "2011-02-01T00:00:00Z",
      940.5,
      600.5,
    ]);
    expect([rain[0].period, isoTimes(rain[0])[0], rain[0].rainMm[0]]).toEqual(["hour", "2011-01-31T23:00:00Z", 0.2]);
  });
});

describe("rain", () => {
  const rainOf = async (...rows: string[]) => {
    const [rain] = (await read(["time,rain_mm", ...rows])).rain;
    return [rain.period, isoTimes(rain).map((time) => time.slice(5, 13)), rounded(rain.rainMm)];
  };

  test("days keep their date, and a trace is no rain", async () => {
    const rows = ["2011-01-01 19:00-05:00,2.5", "2011-01-02 19:00-05:00,T"];
    expect(await rainOf(...rows)).toEqual(["day", ["01-01T00", "01-02T00"], [2.5, 0]]);
  });

  test("months are named by their start, though dated at their end", async () => {
    expect(await rainOf("2011-01-31,80", "2011-02-28,60")).toEqual(["month", ["01-01T00", "02-01T00"], [80, 60]]);
  });

  test("shorter readings add up to hours, and an hour that lacks one has no total", async () => {
    const rows = ["00:30,1", "01:00,2", "01:30,4"].map((row) => `2011-01-01 ${row}`);
    expect(await rainOf(...rows)).toEqual(["hour", ["01-01T00", "01-01T01"], [3, NaN]]);
  });

  test("NOAA's PRCP needs its unit", async () => {
    await expect(read(["DATE,PRCP", "2011-01-01,25"])).rejects.toThrow("--unit rain=");
    expect(rounded((await read(["DATE,PRCP", "2011-01-01,25"], { units: { rain: "0.1mm" } })).rain[0].rainMm)).toEqual([
      2.5,
    ]);
  });
});

describe("faults", () => {
  test("other files are not tables", async () => {
    for (const text of [
      "",
      "name,phone\nAna,123\n",
      "At that time the pressure was high.\nIt fell.\n",
      "time,pw_mm\n2010-01,3\n",
    ]) {
      expect(isTable(textSource(text))).toBe(false);
      expect(Object.values(await readTable(textSource(text), failOnWarning)).flat()).toEqual([]);
    }
    expect(isTable(textSource(CLEAN.join("\n"), "notes.md"))).toBe(false);
  });

  test.each([
    [[CLEAN[0]], "t.csv:1: No rows follow"],
    [["date,pressure_hpa", "2011-01-02,720"], "no time of day"],
    [[...CLEAN, '2011-01-31T14:00:00Z,"720', CLEAN[1]], "t.csv:4: A quotation mark"],
    [[...CLEAN, "9".repeat(70_000)], "t.csv:4: The line is longer"],
  ])("a table that cannot be used says why (%#)", async (lines, message) => {
    await expect(read(lines)).rejects.toThrow(message);
  });

  test("a cut last row is left out", async () => {
    const { warnings, warn } = collectWarnings();
    const { weather } = await readTable(textSource(CLEAN.join("\n").slice(0, -9)), warn);
    expect([...weather[0].pressureHpa]).toEqual([720.5]);
    expect(warnings).toMatchObject([{ line: 3 }]);
  });

  test("two values for one time are pointed out", async () => {
    const { warnings } = await readWarning([...CLEAN, CLEAN[1].replace("720.5", "730")]);
    expect(warnings).toMatchObject([{ line: 4, cause: expect.stringContaining("in line 2") }]);
  });

  test("a PW series needs its two columns", async () => {
    await expect(readPwSeries(csv("2010-01,3"), failOnWarning)).rejects.toThrow("--column pw=HEADING");
  });

  test("damage gives a located problem or a clean result", async () => {
    const valid = csv(
      "Altitud: 2817",
      "Estación;Fecha;Hora;ZTD (m);Presión;Lluvia (mm);PW (mm)",
      ...[10, 11, 12].map((hour) => `RIOP;31/01/2011;${hour}:00;1,786;720,5;0,2;21,5`),
    );
    await expectSurvivesDamage(valid, readTable, { allowNaN: NAN_PATHS });
    await expectSurvivesDamage(valid, readPwSeries, { allowNaN: NAN_PATHS, runs: 100 });
  });
});

test("settings are checked, and take YAML's numbers", () => {
  expect(tableSettingsSchema.parse({ timeZone: -5, missing: [-777] })).toEqual({ timeZone: "-5", missing: ["-777"] });
  for (const wrong of [{ timeZone: "ECT" }, { units: { pressure: "K" } }, { columns: { wind: "W" } }]) {
    expect(tableSettingsSchema.safeParse(wrong).success).toBe(false);
  }
});
