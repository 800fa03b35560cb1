// Pressure and delay fall with height, so each can be checked against the height that a file states.
import type { DelaySeries, WeatherSeries } from "../../atmosphere/series.js";
import type { Problem } from "../problem.js";
import { middleValue } from "../../stats/median.js";
import { HPA_PER_MMHG, METRES_PER_FOOT } from "../tables/units.js";

const SEA_LEVEL_HPA = 1013.25;
const SCALE_HEIGHT_M = 8400;
/** The weather alone seldom holds the pressure this far from the usual. Polar air is the thinnest. */
const USUAL_HPA = { below: 65, above: 45 };
const DRY_DELAY_MM_PER_HPA = 2.28;
const WETTEST_DELAY_MM = 450;

const usualHpa = (heightM: number): number => SEA_LEVEL_HPA * Math.exp(-heightM / SCALE_HEIGHT_M);

function suits(pressureHpa: number, heightM: number): boolean {
  const excessHpa = pressureHpa - usualHpa(heightM);
  return !(excessHpa > USUAL_HPA.above || -excessHpa > USUAL_HPA.below);
}

function heightFault(heightM: number, suitsHeight: (heightM: number) => boolean): string | undefined {
  if (suitsHeight(heightM * METRES_PER_FOOT)) return "The height may be in feet.";
  return heightM < 9 && suitsHeight(heightM * 1000)
    ? "The height may be in kilometres, or have a thousands separator."
    : undefined;
}

function pressureFault(foundHpa: number, heightM: number): string {
  if (suits(foundHpa, 0) && heightM > 0) return "It may have been reduced to sea level.";
  if (suits(foundHpa * HPA_PER_MMHG, heightM)) return "It may be in mmHg.";
  return (
    heightFault(heightM, (otherM) => suits(foundHpa, otherM)) ??
    "The height may be from the ground, or another place's."
  );
}

export function pressureMisfit({ file, sensorHeight, pressureHpa }: WeatherSeries): Problem | undefined {
  const [foundHpa, heightM] = [middleValue(pressureHpa), sensorHeight?.heightM ?? NaN];
  if (foundHpa === 0 || suits(foundHpa, heightM)) return undefined;
  return {
    file,
    cause:
      `The pressure is about ${Math.round(foundHpa)} hPa, where ${Math.round(usualHpa(heightM))} hPa is usual at the ` +
      `sensor's height of ${Math.round(heightM)} m. ${pressureFault(foundHpa, heightM)}`,
    remedy:
      "Mend the height or the unit. In a table, name a reduced pressure with --column seaLevelPressure=HEADING or altimeter=HEADING.",
  };
}

export function delayMisfit({ file, position, ztdMm }: DelaySeries): Problem | undefined {
  const [foundMm, heightM] = [middleValue(ztdMm), position?.heightM ?? NaN];
  const suitsHeight = (atM: number): boolean => {
    const wetMm = foundMm - DRY_DELAY_MM_PER_HPA * usualHpa(atM);
    return !(wetMm < -DRY_DELAY_MM_PER_HPA * USUAL_HPA.below || wetMm > WETTEST_DELAY_MM);
  };
  if (suitsHeight(heightM)) return undefined;
  return {
    file,
    cause: `A delay of about ${Math.round(foundMm)} mm does not suit the height of ${Math.round(heightM)} m. ${heightFault(heightM, suitsHeight) ?? "The height may be from the ground, or another place's."}`,
    remedy: "Mend the height, or state its unit in the heading or with --unit height=ft.",
  };
}
