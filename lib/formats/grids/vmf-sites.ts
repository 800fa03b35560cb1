// TU Wien's site-wise VMF files, whose values hold at each station's own height.
import { saturationVapourHpa, ZERO_CELSIUS_K } from "../../atmosphere/humidity.js";
import { cutLineGuard, numbersFrom, readRecords } from "../delays/records.js";
import { LineCursor } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import type { Source } from "../source.js";

export type VmfName = "vmf1" | "vmf3";

/** At a station. What the files do not give is NaN. */
export interface VmfValues {
  hydrostaticA: number;
  wetA: number;
  zhdMm: number;
  temperatureK: number;
  humidityPercent: number;
  meanTemperatureK: number;
}

/** VMF3 gives no height. */
export type VmfSiteRecord = VmfValues & { mjd: number; heightM: number };

//            MJD       ah          aw          zhd     zwd     Tm     P (hPa)  T (°C)  e      height
// ABMF      56293.00  0.00127409  0.00055870  2.3151  0.2398  288.2  1014.36    22.86  26.02   15.9
// VMF3's lines have no Tm and no height.
const RECORD = /^.{0,3}?\w{4,9} +(\d{5}\.\d+) +0\.001\d+ +0\.00\d+((?: +-?[\d.]+){5,7}) *\r?$/m;
const NUMBER_COUNTS = { vmf1: 10, vmf3: 8 };

/** Undefined for a file of another kind. */
export function describeVmfSites(head: string): { model: VmfName; firstMjd: number } | undefined {
  const [, mjd, rest] = RECORD.exec(head) ?? [];
  return mjd ? { model: rest.trim().split(/ +/).length > 5 ? "vmf1" : "vmf3", firstMjd: Number(mjd) } : undefined;
}

export function readVmfSites(source: Source, model: VmfName, warn: Warn): Map<string, VmfSiteRecord[]> {
  const cursor = new LineCursor(source);
  const refuseCutLine = cutLineGuard(cursor);
  const sites = new Map<string, VmfSiteRecord[]>();
  readRecords(cursor, warn, "The file holds no VMF records.", () => {
    if (cursor.startsWith("!") || cursor.startsWith("#")) return false;
    refuseCutLine();
    const [site] = cursor.raw().split(" ", 1);
    const numbers = numbersFrom(cursor, site.length);
    if (numbers.length !== NUMBER_COUNTS[model] || numbers.some(Number.isNaN)) {
      throw cursor.error(`Expected a station and ${NUMBER_COUNTS[model]} numbers.`);
    }
    const [mjd, hydrostaticA, wetA, zhdM] = numbers;
    const [celsius, vapourHpa] = numbers.slice(model === "vmf1" ? 7 : 6);
    if (Math.abs(celsius) > 100) throw cursor.error("The temperature is not one in °C.");
    const temperatureK = celsius + ZERO_CELSIUS_K;
    const records = sites.get(site.toUpperCase()) ?? [];
    sites.set(site.toUpperCase(), records);
    records.push({
      mjd,
      heightM: model === "vmf1" ? numbers[9] : NaN,
      hydrostaticA,
      wetA,
      zhdMm: 1000 * zhdM,
      temperatureK,
      humidityPercent: (100 * vapourHpa) / saturationVapourHpa(temperatureK),
      meanTemperatureK: model === "vmf1" ? numbers[5] : NaN,
    });
    return true;
  });
  return sites;
}
