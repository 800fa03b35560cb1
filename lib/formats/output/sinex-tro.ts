// SINEX_TRO 2.00.
import { CONVERSIONS } from "../../atmosphere/conversions.js";
import type { Column } from "../../atmosphere/ingredients.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { cartesianFromGeodetic } from "../../geodesy/ellipsoid.js";
import { seaLevelHeightM } from "../../geodesy/geoid.js";
import { mjdFromUnixMs } from "../../time/calendar.js";
import { sinexTime } from "../sinex-time.js";
import { whereMeasured, type StationPw } from "./columns.js";
import { fixed, inChunks } from "./text-rows.js";

const AGENCY = "GVP";
const MISSING = "-999.9";
const WIDTH = 8;

interface Parameter {
  name: string;
  /** The printed value is the SI value times this. */
  unit: "1e+03" | "1";
  decimals: number;
  of(station: StationPw): Column | undefined;
}

const PARAMETERS: Parameter[] = [
  { name: "TROTOT", unit: "1e+03", decimals: 2, of: ({ ingredients }) => ingredients.ztdMm },
  { name: "STDDEV", unit: "1e+03", decimals: 2, of: ({ ingredients }) => ingredients.ztdSigmaMm },
  { name: "TRODRY", unit: "1e+03", decimals: 2, of: ({ pw }) => pw.zhdMm },
  {
    name: "TROWET",
    unit: "1e+03",
    decimals: 2,
    of: ({ ingredients, pw }) => pw.zhdMm.map((zhdMm, row) => ingredients.ztdMm[row] - zhdMm),
  },
  { name: "TGNTOT", unit: "1e+03", decimals: 3, of: ({ ingredients }) => ingredients.gradientNorthMm },
  { name: "STDDEV", unit: "1e+03", decimals: 3, of: ({ ingredients }) => ingredients.gradientNorthSigmaMm },
  { name: "TGETOT", unit: "1e+03", decimals: 3, of: ({ ingredients }) => ingredients.gradientEastMm },
  { name: "STDDEV", unit: "1e+03", decimals: 3, of: ({ ingredients }) => ingredients.gradientEastSigmaMm },
  { name: "IWV", unit: "1", decimals: 3, of: ({ pw }) => pw.pwMm },
  { name: "STDDEV", unit: "1", decimals: 3, of: ({ pw }) => pw.pwSigmaMm },
  { name: "PRESS", unit: "1", decimals: 2, of: ({ ingredients, pw }) => whereMeasured(pw, ingredients.pressureHpa) },
  { name: "TEMDRY", unit: "1", decimals: 2, of: ({ ingredients, pw }) => whereMeasured(pw, ingredients.temperatureK) },
  {
    name: "HUMREL",
    unit: "1",
    decimals: 1,
    of: ({ ingredients, pw }) => whereMeasured(pw, ingredients.humidityPercent),
  },
  { name: "WMTEMP", unit: "1", decimals: 2, of: ({ pw }) => pw.meanTemperatureK },
];

function time(timeMs: number): string {
  return sinexTime(mjdFromUnixMs(timeMs), 4);
}

/** Nine characters each, and no two alike. XXX stands for a country that is not known. */
function siteCodes(stations: StationPw[]): Map<StationPw, string> {
  const codes = new Map<StationPw, string>();
  const plain = ({ ingredients }: StationPw): string => asciiName(ingredients.station).replace(/\W/g, "_");
  // Names that fit come first, so that a name that is cut never takes the code of one that is whole.
  for (const station of stations.toSorted((a, b) => Number(plain(a).length > 9) - Number(plain(b).length > 9))) {
    const whole = plain(station).length === 4 ? `${plain(station)}00XXX` : plain(station).padEnd(9);
    let code = whole.slice(0, 9);
    for (let count = 2; [...codes.values()].includes(code); count++)
      code = whole
        .trim()
        .slice(0, 8 - `${count}`.length)
        .concat(`_${count}`)
        .padEnd(9);
    codes.set(station, code);
  }
  return codes;
}

function asciiName(name: string): string {
  return name
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^ -~]/g, "_");
}

function block(name: string, titles: string, lines: string[]): string {
  return [`+${name}`, titles, ...lines, `-${name}`, ""].join("\n");
}

async function siteBlocks(codes: Map<StationPw, string>): Promise<string> {
  const [ids, coordinates]: string[][] = [[], []];
  for (const [station, code] of codes) {
    const { position, timeMs } = station.ingredients;
    if (!position) continue;
    const angles = [(position.lonRad / RAD_PER_DEG + 360) % 360, position.latRad / RAD_PER_DEG].map((deg) =>
      deg.toFixed(6).padStart(10),
    );
    const xyz = cartesianFromGeodetic(position).map((metres) => metres.toFixed(3).padStart(12));
    const heights = [position.heightM, position.heightM - (await seaLevelHeightM(position))].map((metres) =>
      metres.toFixed(3).padStart(9),
    );
    const description = asciiName(station.ingredients.station).slice(0, 22).padEnd(22);
    ids.push(` ${code}  A --------- P ${description} ${angles.join(" ")} ${heights.join(" ")}`);
    coordinates.push(
      ` ${code}  A    1 P ${time(timeMs[0])} ${time(timeMs[timeMs.length - 1])} ${xyz.join(" ")} ------ ${AGENCY}`,
    );
  }
  return (
    block(
      "SITE/ID",
      "*STATION__ PT __DOMES__ T _STATION_DESCRIPTION__ _LONGITUDE _LATITUDE_ _HGT_ELI_ _HGT_MSL_",
      ids,
    ) +
    block(
      "SITE/COORDINATES",
      "*STATION__ PT SOLN T __DATA_START__ __DATA_END____ __STA_X_____ __STA_Y_____ __STA_Z_____ SYSTEM REMRK",
      coordinates,
    )
  );
}

function fields(texts: string[]): string {
  return texts.map((text) => ` ${text.padStart(WIDTH)}`).join("");
}

function shortestStepS(stations: StationPw[]): number {
  let stepMs = Infinity;
  for (const { pw } of stations) {
    for (let row = 1; row < pw.timeMs.length; row++) stepMs = Math.min(stepMs, pw.timeMs[row] - pw.timeMs[row - 1]);
  }
  return stepMs < Infinity ? Math.round(stepMs / 1000) : 0;
}

function refractivityLines([first]: StationPw[]): string[] {
  const constants = first && CONVERSIONS[first.pw.conversion].refractivity;
  if (!constants) return [];
  const { k1KPerHpa, k2KPerHpa, k3K2PerHpa } = constants;
  return [` REFRACTIVITY COEFFICIENTS     ${k1KPerHpa.toFixed(2)} ${k2KPerHpa.toFixed(2)} ${k3K2PerHpa.toFixed(1)}`];
}

function header(codes: Map<StationPw, string>, parameters: Parameter[], createdMs: number): string {
  const stations = [...codes.keys()];
  const startMs = Math.min(...stations.map(({ pw }) => pw.timeMs[0]));
  const endMs = Math.max(...stations.map(({ pw }) => pw.timeMs[pw.timeMs.length - 1]));
  const content = stations.length === 1 ? codes.get(stations[0])?.trim() : "MIX";
  return (
    `%=TRO 2.00 ${AGENCY} ${time(createdMs)} ${AGENCY} ${time(startMs)} ${time(endMs)} P ${content}\n` +
    block("FILE/REFERENCE", "*INFO_TYPE_________ INFO________________________________________________________", [
      ` OUTPUT             Zenith delays and water vapour, conversion ${stations[0]?.pw.conversion ?? "none"}`,
      " SOFTWARE           gnss-vapor",
    ]) +
    block("TROP/DESCRIPTION", "*_________KEYWORD_____________ __VALUE(S)_______________________________________", [
      ` TROPO SAMPLING INTERVAL       ${shortestStepS(stations)}`,
      " TIME SYSTEM                   G",
      ...refractivityLines(stations),
      ` SOURCE OF MET/DATA            ${parameters.some(({ name }) => name === "PRESS") ? "OBS/LOCAL" : "NONE"}`,
      ` TROPO PARAMETER NAMES        ${fields(parameters.map(({ name }) => name))}`,
      ` TROPO PARAMETER UNITS        ${fields(parameters.map(({ unit }) => unit))}`,
      ` TROPO PARAMETER WIDTH        ${fields(parameters.map(() => String(WIDTH)))}`,
    ])
  );
}

/** The header lists every station, so all are needed before the first row. */
export async function* sinexTroText(stations: StationPw[], createdMs = Date.now()): AsyncGenerator<string> {
  const codes = siteCodes(stations);
  const parameters = PARAMETERS.filter(({ of }) => stations.some(of));
  yield header(codes, parameters, createdMs) + (await siteBlocks(codes));
  yield `+TROP/SOLUTION\n*STATION__ ____EPOCH_____${fields(parameters.map(({ name }) => name))}\n`;
  for (const station of stations) {
    const [site, { timeMs }] = [codes.get(station), station.pw];
    const columns = parameters.map(({ of }) => of(station));
    yield* inChunks(timeMs.length, (row) => {
      const values = columns.map((column, place) =>
        column && Number.isFinite(column[row]) ? fixed(column[row], parameters[place].decimals) : MISSING,
      );
      return ` ${site} ${time(timeMs[row])}${fields(values)}\n`;
    });
  }
  yield "-TROP/SOLUTION\n%=ENDTRO\n";
}
