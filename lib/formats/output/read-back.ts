// Reads the JSON, Arrow and NetCDF that `pw` writes. Its CSV is read as any table is, and its other formats in ../delays.
import type { DelaySeries } from "../../atmosphere/series.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { DelayRows } from "../delays/delay-rows.js";
import { plausiblePosition } from "../delays/records.js";
import { isoTimeMs } from "../../time/parse.js";
import { InputError } from "../problem.js";
import type { Source } from "../source.js";
import { netcdfRows } from "./netcdf-rows.js";

type Row = Record<string, unknown>;

const ARROW_MAGIC = "ARROW1";
const NETCDF_MAGIC = "CDF";

export function isPwOutput(head: string): boolean {
  if (head.startsWith(NETCDF_MAGIC)) return head.includes("gnss-vapor") && head.includes("ztd_mm");
  if (head.startsWith(ARROW_MAGIC)) return head.includes("met_source") && head.includes("ztd_mm");
  return /^.{0,3}\s*\[\s*\{\s*"station"\s*:[^{}]*"ztd_mm"/.test(head);
}

async function rowsOf({ name, bytes }: Source): Promise<Iterable<Row>> {
  const decoder = new TextDecoder();
  if (decoder.decode(bytes.subarray(0, NETCDF_MAGIC.length)) === NETCDF_MAGIC) return netcdfRows({ name, bytes });
  if (decoder.decode(bytes.subarray(0, ARROW_MAGIC.length)) !== ARROW_MAGIC)
    return JSON.parse(decoder.decode(bytes)) as Row[];
  const { isSealIntact } = await import("./arrow-seal.js");
  if (!isSealIntact(bytes)) throw new Error("it is not as it was written");
  return (await import("apache-arrow")).tableFromIPC(bytes);
}

/** A model's weather is not kept: it would pass for a measurement. */
function addRow(row: Row, rows: DelayRows): void {
  const { station, time, met_source: source } = row;
  const number = (name: string): number => (Number.isFinite(row[name]) ? (row[name] as number) : NaN);
  const timeMs = typeof time === "string" ? isoTimeMs(time) : new Date(number("time")).getTime();
  if (typeof station !== "string" || Number.isNaN(timeMs)) throw new Error("a row lacks its station or time");
  const [latRad, lonRad] = [number("latitude_deg") * RAD_PER_DEG, number("longitude_deg") * RAD_PER_DEG];
  rows.of(station).position ??= plausiblePosition({ latRad, lonRad, heightM: number("height_m") });
  rows.of(station).add(timeMs, {
    ztdMm: number("ztd_mm"),
    ztdSigmaMm: number("ztd_sigma_mm"),
    publishedPwMm: number("pw_mm"),
    northMm: number("gradient_north_mm"),
    northSigmaMm: number("gradient_north_sigma_mm"),
    eastMm: number("gradient_east_mm"),
    eastSigmaMm: number("gradient_east_sigma_mm"),
    ...(source === "file" && { zhdMm: number("zhd_mm") }),
    ...((source === "measured" || source === "file") && {
      pressureHpa: number("pressure_hpa"),
      temperatureK: number("temperature_k"),
      humidityPercent: number("humidity_percent"),
    }),
  });
}

/** A station gives two series if some of its rows had a delay file's a priori weather and others had not. */
export async function readPwOutput({ name, bytes }: Source): Promise<DelaySeries[]> {
  const [apriori, others] = [new DelayRows(), new DelayRows()];
  try {
    for (const row of await rowsOf({ name, bytes })) addRow(row, row.met_source === "file" ? apriori : others);
  } catch (error) {
    throw new InputError({
      file: name,
      cause: `This output of pw is damaged (${(error as Error).message}).`,
      remedy: "Write it again. If you changed it on purpose, save it as CSV.",
    });
  }
  const origin = { file: name, producer: "pw output" };
  return [...others.toSeries(origin), ...apriori.toSeries({ ...origin, isApriori: true })];
}
