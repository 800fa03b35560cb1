import { describe, expect, test } from "vitest";
import { readHeading } from "../../../lib/formats/tables/headings.js";
import type { TableSettings } from "../../../lib/formats/tables/settings.js";
import { read, readPw, readWarning, rounded } from "./support.js";

const column = (heading: string, cells: string[], delimiter = ";") => [
  `time${delimiter}${heading}`,
  ...cells.map((cell, at) => `2011-01-02T${10 + at}:00:00Z${delimiter}${cell}`),
];
const pwOf = async (cells: string[], delimiter?: string, settings?: TableSettings) => [
  ...(await readPw(column("pw_mm", cells, delimiter), settings)).pwMm,
];
const weatherOf = async (heading: string, cells: string[], settings?: TableSettings) =>
  (await read(column(heading, cells), settings)).weather[0];

describe("numbers", () => {
  test("either decimal mark, exponents, typographic signs and a unit beside the number", async () => {
    const cells = ["12,5", "1,25E+01", "−0,5", "１２", "12,5 mm", ",5", "+3"];
    expect(await pwOf(cells)).toEqual([12.5, 12.5, -0.5, 12, 12.5, 0.5, 3]);
  });

  test("thousands are told from the column's other cells", async () => {
    expect(await pwOf(["1.234", "1.234,5", "1\u00a0234,5"])).toEqual([1234, 1234.5, 1234.5]);
    expect(await pwOf(["1,234", "12.5"])).toEqual([1234, 12.5]);
  });

  test("three decimals throughout are decimals after a point, or after a comma between semicolons", async () => {
    expect(await pwOf(["8.748"], ",")).toEqual([8.748]);
    expect(await pwOf(["8,748"], ";")).toEqual([8.748]);
  });

  test("elsewhere such a comma needs the setting", async () => {
    await expect(pwOf(['"12,364"'], ",")).rejects.toThrow(/t.csv:2: .*thousands separator.*--decimal-mark/);
    expect(await pwOf(["12,364"], "\t", { decimalMark: "point" })).toEqual([12364]);
    expect(await pwOf(["12,364"], "\t", { decimalMark: "comma" })).toEqual([12.364]);
  });

  test("decimal commas between comma delimiters are refused, not cut off", async () => {
    await expect(pwOf(["12,5", "13,5"], ",")).rejects.toThrow(/t.csv:2: The row has 3 cells under 2 headings/);
  });

  test("the usual marks for missing, and the user's own", async () => {
    const marks = [
      "",
      "NA",
      "n/a",
      "NaN",
      "null",
      "-",
      "S/D",
      "#N/A",
      "#¡DIV/0!",
      "-9999",
      "-999,9",
      "-9,9",
      "falla",
      "77",
    ];
    const values = await pwOf(["1,5", ...marks], ";", { missing: ["falla", "77"] });
    expect(values).toEqual([1.5, ...marks.map(() => NaN)]);
  });

  test("999.9 is a pressure, and -9.9 a temperature", async () => {
    const weather = await weatherOf("p_hpa;t_c", ["999.9;-9.9", "-999.9;999.9"]);
    expect([rounded(weather.pressureHpa), rounded(weather.temperatureK)]).toEqual([
      [999.9, NaN],
      [263.25, NaN],
    ]);
  });

  test("text in place of a number is a warning, and an error when it is the rule", async () => {
    const { weather, warnings } = await readWarning(column("p_hpa", ["720", "about 721", "722"]));
    expect([...weather[0].pressureHpa]).toEqual([720, NaN, 722]);
    expect(warnings).toMatchObject([{ line: 3 }]);
    await expect(pwOf(["1 cm", "2 cm"])).rejects.toThrow('"1 cm" under "pw_mm" is not a number');
  });
});

describe("units", () => {
  test.each([
    ["Presión (mbar)", "720"],
    ["pressure_pa", "72000"],
    ["P [kPa]", "72"],
    ["Pressão (mmHg)", "540.044"],
    ["BP_inHg_Avg", "21.2616"],
    ["pressure", "72000"],
  ])("%s", async (heading, cell) => {
    expect(rounded((await weatherOf(heading, [cell])).pressureHpa)).toEqual([720]);
  });

  test.each([
    ["Temperatura (°C)", "10"],
    ["TEMP ºC", "10"],
    ["TempF", "50"],
    ["temperature_k", "283.15"],
    ["temperature", "283.15"],
    ["temperature", "50 °F"],
  ])("%s with %s", async (heading, cell) => {
    expect(rounded((await weatherOf(heading, [cell])).temperatureK)).toEqual([283.15]);
  });

  test("a row of units or the setting serves a heading that has none", async () => {
    const { weather } = await read(["time;temp", ";°F", "2011-01-02T00:00Z;50"]);
    expect(rounded(weather[0].temperatureK)).toEqual([283.15]);
    expect(rounded((await weatherOf("temp", ["50"], { units: { temperature: "F" } })).temperatureK)).toEqual([283.15]);
  });

  test("°C is only assumed aloud", async () => {
    const { weather, warnings } = await readWarning(column("temp", ["10"]));
    expect(rounded(weather[0].temperatureK)).toEqual([283.15]);
    expect(warnings).toMatchObject([{ remedy: expect.stringContaining("--unit temperature=C|K|F") }]);
  });

  test("a column that mixes °C and K, or fits neither, names the setting", async () => {
    await expect(weatherOf("temp", ["10", "11", "284"])).rejects.toThrow(/like C, others like K.*units.temperature/);
    await expect(weatherOf("temp", ["75"])).rejects.toThrow(/near 75.*units.temperature/);
  });

  test("values that contradict their heading are refused", async () => {
    await expect(weatherOf("temperature_k", ["10"])).rejects.toThrow(/said to be in K.*look like C/);
    await expect(weatherOf("pressure_hpa", ["1.013"])).rejects.toThrow(/thousands separator.*--decimal-mark/);
    await expect(read(column("ztd_mm", ["2.3456"]))).rejects.toThrow(/said to be in mm.*look like m/);
  });

  test("a delay in metres takes its error along, unless that is plainly in mm", async () => {
    for (const sigma of ["0.0012", "1.2"]) {
      const [delays] = (await read(column("ZTD;sigma", [`2.3456;${sigma}`]))).delays;
      expect([rounded(delays.ztdMm), rounded(delays.ztdSigmaMm)]).toEqual([[2345.6], [1.2]]);
    }
  });
});

describe("headings", () => {
  test.each([
    ["PRESSAO ATMOSFERICA AO NIVEL DA ESTACAO, HORARIA (mB)", "pressure"],
    ["TempBulboSeco", "temperature"],
    ["Humedad relativa (%)", "humidity"],
    ["Retardo total cenital (mm)", "ztd"],
    ["Ztd Sigma Mm", "ztdSigma"],
    ["ZTD σ (mm)", "ztdSigma"],
    ["Água precipitável (mm)", "pw"],
    ["IWV [kg/m²]", "pw"],
    ["Desviación estándar (mm)", "ztdSigma"],
    ["AirTC_Avg", "temperature"],
    ["Lluvia", "rain"],
    ["Día del año", "dayOfYear"],
    ["TIMESTAMP", "time"],
    ["Estación", "station"],
    ["id_estacion", "station"],
    ["station_no", "station"],
    ["stn_id", "station"],
    ["sp", "pressure"],
    ["QFE", "pressure"],
    ["msl", "seaLevelPressure"],
    ["Presión a nivel del mar", "seaLevelPressure"],
    ["P reducida (hPa)", "seaLevelPressure"],
    ["Presión relativa", "seaLevelPressure"],
    ["Presión QNH", "altimeter"],
    ["HourlyAltimeterSetting", "altimeter"],
    ["Altura sobre el nivel del mar (m)", "height"],
  ])("%s is the %s", (heading, role) => {
    expect(readHeading(heading)?.role).toBe(role);
  });

  // prettier-ignore
  test.each([
    "Temp. Max. (C)", "Temperature (max)", "Dew point temperature", "Soil Temp", "TempBulboUmido", "Vapor Pressure",
    "In Temp", "temperature_850hPa", "pw_sigma_mm", "model_pressure_hpa", "Rain rate", "Dias com chuva",
  ])("%s is passed over", (heading) => {
    expect(readHeading(heading)).toBeUndefined();
  });

  test("sea-level pressure never stands in for the station's", async () => {
    const weather = await weatherOf("Sea level pressure (hPa);Altimeter (inHg)", ["1013;30.12"]);
    expect([weather.pressureHpa, weather.seaLevelHpa, weather.altimeterHpa].map(rounded)).toEqual([
      [NaN],
      [1013],
      [1019.98],
    ]);
    const unlabelled = await readWarning(column("P (hPa)", ["1013"]), { heightM: 2817 });
    expect(unlabelled.warnings[0].cause).toContain("reduced to sea level");
  });

  test("two columns with the same claim are for the setting to choose between", async () => {
    const headings = "Temp 1 (C);Temp 2 (C)";
    await expect(weatherOf(headings, ["5;10"])).rejects.toThrow("--column temperature=HEADING");
    const chosen = await weatherOf(headings, ["5;10"], { columns: { temperature: "temp 2 (c)" } });
    expect(rounded(chosen.temperatureK)).toEqual([283.15]);
  });

  test.each(["Relative Pressure (hPa);Absolute Pressure (hPa)", "Barometer (hPa);Station pressure (hPa)"])(
    "of %s, the second is the station's own",
    async (headings) => expect([...(await weatherOf(headings, ["1013;720"])).pressureHpa]).toEqual([720]),
  );

  test("a column in hPa that is not recognised is pointed out", async () => {
    const { warnings } = await readWarning(column("Luftdruck (hPa);T (°C)", ["720;10"]));
    expect(warnings).toMatchObject([{ remedy: expect.stringContaining("--column pressure=") }]);
  });

  test("HR after the hour is the relative humidity", async () => {
    const { weather } = await read(["Fecha;Hora UTC;P (hPa);HR", "2011-01-02;12;720;81"]);
    expect([...weather[0].humidityPercent]).toEqual([81]);
  });
});
