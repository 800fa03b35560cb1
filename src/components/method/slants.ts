import {
  gmf,
  hydrostaticMapping,
  wetMapping,
  type MappingCoefficients,
  niell,
  vmf1Coefficients,
  RAD_PER_DEG,
  type Geodetic,
  mjdFromYearDay,
} from "gnss-vapor/browser";
import { convertEpoch, type Epoch } from "./epoch.js";

export interface MappingChoices {
  elevationDeg: number;
  dayOfYear: number;
  /** How far the day's a coefficients, which VMF1 takes from a weather model, lie from GMF's climatology. */
  departurePercent: number;
}

export type MappingName = "gmf" | "niell" | "vmf1" | "flat";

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

function coefficientsAt(
  site: Geodetic,
  { dayOfYear, departurePercent }: MappingChoices,
): [MappingName, MappingCoefficients?][] {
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

/** For an elevation, the epoch's slant delay by each function, GMF first. */
export function slantsOf(epoch: Epoch, choices: MappingChoices): (elevationDeg: number) => Slant[] {
  const { zhdMm, zwdMm } = convertEpoch(epoch, "bevis");
  const models = coefficientsAt(epoch.site, choices);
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
