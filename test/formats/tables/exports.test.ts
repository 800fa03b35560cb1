// Tables in the shapes that loggers, services and people in Quito and Tucson give them. All values are invented.
import { expect, test } from "vitest";
import { RAD_PER_DEG } from "../../../lib/geodesy/constants.js";
import type { TableSettings } from "../../../lib/formats/tables/settings.js";
import { isoTimes, readWarning, rounded } from "./support.js";

/** The first row of each series, and the total of the rain. */
async function summary(text: string, settings?: TableSettings) {
  const { delays, weather, rain, references, warnings } = await readWarning(text.split("\n"), settings);
  const [met, delay] = [weather.at(0) ?? delays.at(0)?.weather, delays.at(0)];
  const first = (values?: Float64Array) => values && Math.round(10 * values[0]) / 10;
  const place = delay?.position ?? met?.location ?? references.at(0)?.location;
  return {
    time: isoTimes(delay ?? met ?? references.at(0) ?? rain[0])[0].slice(0, 16),
    stations: delays.map(({ station }) => station),
    hpa: first(met?.pressureHpa),
    seaLevelHpa: first(met?.seaLevelHpa),
    altimeterHpa: first(met?.altimeterHpa),
    celsius: first(met?.temperatureK.map((kelvin) => kelvin - 273.15)),
    ztdMm: first(delay?.ztdMm),
    pwMm: first(references.at(0)?.pwMm),
    rainMm: Math.round(10 * (rain.at(0)?.rainMm.reduce((sum, mm) => sum + (mm || 0), 0) ?? NaN)) / 10,
    place: place && rounded(Float64Array.of(place.latRad / RAD_PER_DEG, place.lonRad / RAD_PER_DEG)),
    heightM: Math.round(delay?.position?.heightM ?? met?.sensorHeight?.heightM ?? NaN),
    warnings: warnings.map(({ cause }) => cause),
  };
}

const rows = (count: number, row: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => row(at)).join("\n");
const two = (value: number) => String(value).padStart(2, "0");
const saying = (words: string) => [expect.stringContaining(words)];

const CASES: [name: string, text: string, expected: object, settings?: TableSettings][] = [
  [
    "SENAMHI's date under three words",
    "AÑO / MES / DÍA,HORA (UTC-5),PRESIÓN (hPa)\n2021/03/14,07:00,690.2\n2021/03/14,08:00,690.4",
    { time: "2021-03-14T12:00", hpa: 690.2, warnings: [] },
  ],
  [
    "Argentina's hourly list, with packed dates in official time",
    "FECHA     HORA  TEMP   PNM\n         [HOA]  [ºC]  [hPa]\n09032021     9  21.5  1011.0\n14032021    10  22.5  1011.3",
    { time: "2021-03-09T12:00", seaLevelHpa: 1011, warnings: [] },
  ],
  [
    "GPS weeks with plain seconds",
    "GPS week,GPS seconds,pressure_hpa\n2149,129600,722.1\n2149,133200,722.3",
    { time: "2021-03-15T12:00", hpa: 722.1, warnings: [] },
  ],
  [
    "rain of no unit beside a pressure",
    "time (UTC),prcp,pressure_hpa\n2021-03-14 12:00,0.1,722.1\n2021-03-14 13:00,0,722.3",
    { hpa: 722.1, rainMm: NaN, warnings: expect.arrayContaining(saying("The rain is left out")) },
  ],
  [
    "a reduced pressure that may be a highland barometer's",
    "time (UTC),slp\n2021-03-14 12:00,722.1\n2021-03-14 13:00,722.3",
    { warnings: saying("may be station pressure in hPa") },
  ],
  [
    "Davis WeatherLink, headed in two rows",
    `\t\tTemp\tHi\tLow\tOut\tDew\t\t\tRain\tIn \tIn
Date\tTime\tOut\tTemp\tTemp\tHum\tPt.\tBar  \tRain\tRate\tTemp\tHum
7/14/21\t12:30p\t98.6\t99.1\t97.0\t21\t51.0\t29.812\t0.00\t0.00\t77.0\t30
7/14/21\t1:00p\t99.5\t99.9\t98.6\t20\t50.4\t29.801\t0.10\t0.90\t77.2\t30`,
    { time: "2021-07-14T19:30", celsius: 37, rainMm: 2.5, seaLevelHpa: 1009.6 },
    { timeZone: "America/Phoenix", units: { temperature: "F", rain: "in" } },
  ],
  [
    "a Campbell logger's TOA5",
    `"TOA5","Cotopaxi","CR1000","5521","CR1000.Std.32","CPU:met.CR1","2210","Horaria"
"TIMESTAMP","RECORD","BattV_Min","PTemp_C_Avg","AirTC_Avg","RH","BP_mmHg_Avg","Rain_mm_Tot"
"TS","RN","Volts","Deg C","Deg C","%","mmHg","mm"
"","","Min","Avg","Avg","Smp","Avg","Tot"
"2021-03-01 07:00:00",0,12.6,15.2,9.4,88,547.2,0.2
"2021-03-01 08:00:00",1,12.7,18.0,11.0,"NAN",547.5,1.4`,
    { time: "2021-03-01T12:00", celsius: 9.4, hpa: 729.5, rainMm: 1.6 },
    { timeZone: "-05:00" },
  ],
  [
    "a sheet typed at INAMHI's counter",
    `INSTITUTO DE METEOROLOGÍA;;;;
Estación: IÑAQUITO   Latitud: 0°10'42"S   Longitud: 78°29'16"W   Altitud: 2789 msnm;;;;
Los datos están en hora local de Ecuador;;;;
Fecha;Hora;Presión atmosférica (hPa);Temperatura del aire (°C);Humedad relativa (%)
15/03/2021;7:00;731,2;10,4;90
15/03/2021;13:00;730,1;19,8;52`,
    { time: "2021-03-15T12:00", hpa: 731.2, place: [-0.18, -78.49], heightM: 2789 },
  ],
  [
    "a HOBO logger",
    `"Plot Title: Roof"
"#","Date Time, GMT-07:00","Pressure, in Hg (LGR S/N: 20481234, SEN S/N: 10412345)","Temp, °F (LGR S/N: 20481234, SEN S/N: 20412399)"
1,07/14/21 01:00:00 PM,27.31,98.6
2,07/14/21 02:00:00 PM,27.29,100.2`,
    { time: "2021-07-14T20:00", hpa: 924.8, celsius: 37 },
  ],
  [
    "NASA POWER",
    `-BEGIN HEADER-
NASA/POWER Source Native Resolution Hourly Data
Dates (month/day/year): 03/01/2021 through 03/01/2021 in UTC
Location: Latitude  -0.2   Longitude -78.5
Elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 2640.5 meters
The value for missing source data that cannot be computed or is outside of the sources availability range: -999
Parameter(s):
T2M             MERRA-2 Temperature at 2 Meters (C)
PS              MERRA-2 Surface Pressure (kPa)
PRECTOTCORR     MERRA-2 Precipitation Corrected (mm/hour)
-END HEADER-
YEAR,MO,DY,HR,T2M,PS,PRECTOTCORR
2021,3,1,5,9.1,74.52,0.3
2021,3,1,6,8.9,74.49,0.2`,
    { time: "2021-03-01T05:00", hpa: 745.2, celsius: 9.1, rainMm: 0.5, place: [-0.2, -78.5], heightM: 2641 },
  ],
  [
    "MesoWest",
    `# STATION: KTUS
# STATION NAME: Tucson International Airport
# LATITUDE: 32.13153
# LONGITUDE: -110.95635
# ELEVATION [ft]: 2546
Station_ID,Date_Time,altimeter_set_1,air_temp_set_1,relative_humidity_set_1,sea_level_pressure_set_1,pressure_set_1d
,,INHG,Fahrenheit,%,INHG,INHG
KTUS,07/14/2021 13:53 MST,29.95,98.6,21.0,29.80,27.30
KTUS,07/14/2021 14:53 MST,29.93,100.4,19.0,29.78,27.28`,
    { time: "2021-07-14T20:53", hpa: 924.5, altimeterHpa: 1014.2, seaLevelHpa: 1009.1, celsius: 37, heightM: 776 },
  ],
  [
    "tenths, as a telemetry system stores them",
    `fecha,hora (ECT),presion (hPa x10),temperatura (décimas de °C),lluvia (0.1 mm)
2021-03-15,07:00,7312,104,12
2021-03-15,08:00,7315,121,3`,
    { time: "2021-03-15T12:00", hpa: 731.2, celsius: 10.4, rainMm: 1.5 },
  ],
  [
    "delays with west longitude written positive, and a height above sea level",
    `Estación;Año;Día juliano;Hora UTC;ZTD (m);Latitud (S);Longitud (O);Altura (msnm)
EPEC;2021;74;12;1,8421;0,312;78,446;2496
EPEC;2021;74;13;1,8433;0,312;78,446;2496`,
    { time: "2021-03-15T12:00", ztdMm: 1842.1, place: [-0.31, -78.45], heightM: expect.closeTo(2522, -1) },
  ],
  [
    "an Ambient Weather console",
    `Date,Outdoor Temperature (°F),Feels Like (°F),Hourly Rain (in/hr),Event Rain (in),Daily Rain (in),Monthly Rain (in),Relative Pressure (inHg),Absolute Pressure (inHg),Indoor Temperature (°F)
${rows(20, (at) => `2021-07-14T${two(at + 2)}:00:00-07:00,98.6,99,0,${at < 9 ? 0 : 0.5},${at < 9 ? 0 : at < 10 ? 0.2 : 0.5},${at < 9 ? 1 : 1.5},29.80,27.3${at % 3},77`)}`,
    { time: "2021-07-14T09:00", hpa: 924.5, celsius: 37, rainMm: 12.7, warnings: saying("running total") },
  ],
  [
    "NOAA's Local Climatological Data",
    `"STATION","DATE","LATITUDE","LONGITUDE","ELEVATION","NAME","HourlyAltimeterSetting","HourlyDryBulbTemperature","HourlyPressureChange","HourlySeaLevelPressure","HourlyStationPressure","HourlyWetBulbTemperature"
"72274023160","2021-07-14T13:53:00","32.1313","-110.9552","776.9","TUCSON, AZ US","29.95","99","0.03","29.80","27.30","69"
"72274023160","2021-07-14T14:53:00","32.1313","-110.9552","776.9","TUCSON, AZ US","29.93","100","","29.78","27.28","69"`,
    { time: "2021-07-14T20:53", hpa: 924.5, celsius: 37.2, heightM: 777 },
    { timeZone: "-07:00", units: { temperature: "F" } },
  ],
  [
    "a spreadsheet in Spanish with a. m. in a column that has no heading",
    `Zona horaria: GMT-5;;;;
Fecha;Hora;;Presión estación (mb);Temp. (°C)
15/03/2021;12:30;a. m.;731,2;10,4
15/03/2021;1:30;p. m.;730,1;19,8`,
    { time: "2021-03-15T05:30", hpa: 731.2 },
  ],
  [
    "NDBC's columns, where mm is the minute",
    `#YY  MM DD hh mm WDIR   PRES  ATMP
#yr  mo dy hr mn degT    hPa  degC
2021 07 14 20 50  210  924.5  37.0
2021 07 14 21 20  220  924.2  37.4`,
    { time: "2021-07-14T20:50", hpa: 924.5, celsius: 37 },
    { timeZone: "UTC" },
  ],
  [
    "a flood district's gauge that counts up all year",
    `Gauge 2090, Pima County
Times are Mountain Standard Time
Date,Time,Accumulated Rainfall (inches)
${rows(24, (at) => `07/14/2021,${two(at)}:00:00,${at < 15 ? "3.11" : at < 16 ? "3.50" : "4.11"}`)}`,
    { rainMm: 25.4, warnings: saying("running total") },
  ],
  [
    "hours written as ranges",
    `Fecha,Hora (UTC-5),Precipitación (mm)
2021-03-15,13:00-14:00,0
2021-03-15,14:00-15:00,6.2
2021-03-15,15:00-16:00,1.1`,
    { time: "2021-03-15T18:00", rainMm: 7.3 },
  ],
  [
    "units in a sentence above the headings",
    `# Observatorio de Quito. Presión en mmHg, temperatura en °C. Horas UTC.
# Datos faltantes: -777
fecha hora presion temperatura
2021-03-15 12:00 547.2 10.4
2021-03-15 13:00 -777 12.0
2021-03-15 14:00 547.6 13.1`,
    { time: "2021-03-15T12:00", hpa: 729.5, celsius: 10.4 },
  ],
  [
    "GPS weeks and seconds",
    `site,GPS week,SOW,ZTD[m],lat[deg],lon[deg],h_ell[m]
AZU1,2166,331200,2.2841,32.23,-110.95,733.2
AZU1,2166,331500,2.2850,32.23,-110.95,733.2`,
    { time: "2021-07-14T20:00", ztdMm: 2284.1, heightM: 733 },
  ],
  [
    "Weather Underground",
    `Date,Time (MST),Temperature,Dew Point,Humidity,Pressure,Precip. Rate.,Precip. Accum.
${rows(12, (at) => `2021-07-14,${at || 12}:04 PM,98.6 °F,51.0 °F,21 %,27.3${at % 3} in,0.00 in,${at < 3 ? "0.00" : at < 4 ? "0.20" : "0.50"} in`)}`,
    { time: "2021-07-14T19:04", celsius: 37, hpa: 924.5, rainMm: 12.7, warnings: saying("running total") },
  ],
  [
    "two stations by their names, with coordinates in degrees and minutes",
    `Nombre;Fecha y hora UTC;Retardo troposférico total (mm);Latitud;Longitud;Altura elipsoidal
Quito Norte;15/03/2021 12:00;1790,2;0°08'24" S;78°28'48" O;2.922,5
Tena;15/03/2021 12:00;2451,0;0°59'24" S;77°48'54" O;546,3
Quito Norte;15/03/2021 13:00;1792,4;0°08'24" S;78°28'48" O;2.922,5
Tena;15/03/2021 13:00;2455,1;0°59'24" S;77°48'54" O;546,3`,
    { stations: ["QUITO NORTE", "TENA"], place: [-0.14, -78.48], heightM: 2923 },
  ],
  [
    "a radiometer's PW",
    `Instrument: MWR
Site latitude: 32.23 N, longitude: 110.95 W, elevation: 2,450 ft
Time (UTC),PWV (cm)
2021-07-14 20:00,3.92
2021-07-14 20:10,3.95`,
    { time: "2021-07-14T20:00", pwMm: 39.2, place: [32.23, -110.95] },
  ],
  [
    "an airport's observer, with all three pressures",
    `Año,Mes,Día,Hora Z,QNH (hPa),QFE (hPa),Pres. nivel mar (hPa),T. seco (°C),T. húmedo (°C),Altitud (pies)
2021,3,15,1200,1026,768.3,1014.2,11.0,10.1,7874
2021,3,15,1300,1027,768.9,1014.6,13.2,11.0,7874`,
    { time: "2021-03-15T12:00", hpa: 768.3, altimeterHpa: 1026, seaLevelHpa: 1014.2, celsius: 11, heightM: 2400 },
  ],
];

test.each(CASES.map(([name, ...rest]) => [name, rest] as const))("%s", async (_, [text, expected, settings]) => {
  expect(await summary(text, settings)).toMatchObject({ warnings: [], ...expected });
});
