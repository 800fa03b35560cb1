// Site-wise VMF files name their stations and do not place them. A record's own air tells whether it can be of a place.
import { gptAt } from "../../atmosphere/gpt.js";
import { pressureFromDelayHpa } from "../../atmosphere/hydrostatic.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import { middleValue } from "../../stats/median.js";
import type { VmfSiteRecord } from "./vmf-sites.js";

/** How far a day's weather may be from the climate: in the tropics, and how much more at a pole. */
const PRESSURE_HPA = { tropics: 22, polar: 50 };
const TEMPERATURE_K = { tropics: 15, polar: 25 };
/** VMF1's height is above the sea, which lies up to 107 m from the ellipsoid. */
const HEIGHT_M = 150;

/** What shows that the records are a namesake's. One of like height and climate cannot be told. */
export function namesakeSign(records: VmfSiteRecord[], site: Geodetic): string | undefined {
  const climateOn = gptAt(site);
  const offBy = (of: (record: VmfSiteRecord) => number): number =>
    Math.abs(middleValue(Float64Array.from(records, of)));
  const allowed = ({ tropics, polar }: typeof PRESSURE_HPA): number => tropics + polar * Math.sin(site.latRad) ** 2;
  const metres = offBy(({ heightM }) => heightM - site.heightM);
  if (metres > HEIGHT_M) return `its height differs by ${Math.round(metres)} m`;
  const hpa = offBy(({ zhdMm, mjd }) => pressureFromDelayHpa(zhdMm, site) - climateOn(mjd).pressureHpa);
  if (hpa > allowed(PRESSURE_HPA)) return `its pressure is ${Math.round(hpa)} hPa from what is usual there`;
  const kelvins = offBy(({ temperatureK, mjd }) => temperatureK - climateOn(mjd).temperatureK);
  return kelvins > allowed(TEMPERATURE_K) ? `its air is ${Math.round(kelvins)} K from what is usual there` : undefined;
}
