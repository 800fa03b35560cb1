// The mapping functions side by side, for the Method page.
import { RAD_PER_DEG } from "../geodesy/constants.js";
import type { Geodetic } from "../geodesy/ellipsoid.js";
import { mjdFromYearDay } from "../time/calendar.js";
import { gmf } from "./gmf.js";
import { hydrostaticMapping, wetMapping, type MappingCoefficients } from "./mapping.js";
import { niell } from "./niell.js";
import { vmf1Coefficients } from "./vmf1.js";

interface MappingChoices {
  site: Geodetic;
  dayOfYear: number;
  /** How far the day's a coefficients, which VMF1 takes from a weather model, lie from GMF's climatology. */
  departurePercent: number;
}

type MappingName = "gmf" | "niell" | "vmf1" | "flat";

export interface Slant {
  name: MappingName;
  elevationDeg: number;
  hydrostatic: number;
  wet: number;
  delayMm: number;
  lessGmfMm: number;
}

/** The functions repeat every year. */
const YEAR = 2011;

function coefficientsAt({ site, dayOfYear, departurePercent }: MappingChoices): [MappingName, MappingCoefficients?][] {
  const mjd = mjdFromYearDay(YEAR, dayOfYear);
  const climate = gmf(site, mjd);
  const [hydrostaticA, wetA] = [climate.hydrostatic[0], climate.wet[0]].map((a) => a * (1 + departurePercent / 100));
  return [
    ["gmf", climate],
    ["niell", niell(site, mjd)],
    ["vmf1", vmf1Coefficients(site, mjd, hydrostaticA, wetA)],
    ["flat"],
  ];
}

/** For an elevation, the slant delay by each function, GMF first. */
export function slantDelays(
  { zhdMm, zwdMm }: { zhdMm: number; zwdMm: number },
  choices: MappingChoices,
): (elevationDeg: number) => Slant[] {
  const models = coefficientsAt(choices);
  return (elevationDeg) => {
    const sine = Math.sin(elevationDeg * RAD_PER_DEG);
    const slants = models.map(([name, coefficients]) => {
      const [hydrostatic, wet] = [hydrostaticMapping, wetMapping].map((map) =>
        coefficients ? map(coefficients, sine) : 1 / sine,
      );
      return { name, elevationDeg, hydrostatic, wet, delayMm: zhdMm * hydrostatic + zwdMm * wet };
    });
    return slants.map((slant) => ({ ...slant, lessGmfMm: slant.delayMm - slants[0].delayMm }));
  };
}
