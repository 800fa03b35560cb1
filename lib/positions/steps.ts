import type { EquipmentPeriod, SinexFile } from "../formats/stations/stations.js";
import type { DaySolutions, Step } from "./positions.js";

/** Ascending, and one a day. */
export function stepsOf(station: string, steps: Step[]): Step[] {
  return steps
    .filter(({ stations }) => stations?.includes(station) ?? true)
    .sort((a, b) => a.mjd - b.mjd)
    .filter((step, index, sorted) => step.mjd !== sorted[index - 1]?.mjd);
}

/** The discontinuities that SINEX files list, each at the nearest midnight. */
export function listedSteps(files: SinexFile[]): Step[] {
  return files
    .flatMap(({ windows }) => windows)
    .filter(({ toMjd }) => Number.isFinite(toMjd))
    .map(({ station, toMjd, reason }) => ({ stations: [station], mjd: Math.round(toMjd), reason }));
}

/** The stretches of days, given in order, in which each station kept its receiver and antenna. */
export function equipmentHistory(solutions: DaySolutions[]): EquipmentPeriod[] {
  const history: EquipmentPeriod[] = [];
  for (const { mjd, days } of solutions) {
    for (const day of days) {
      if (day.status !== "solved") continue;
      const [, antennaType, radome] = /^(.*?)(?: +(\w{4}))?$/s.exec(day.report.antenna.trim()) ?? [];
      const now = { station: day.station, receiverType: day.report.receiver, antennaType, radome };
      const last = history.findLast(({ station }) => station === day.station);
      const isSame =
        last?.receiverType === now.receiverType && last.antennaType === antennaType && last.radome === radome;
      if (isSame) last.toMjd = mjd + 1;
      else history.push({ ...now, fromMjd: mjd, toMjd: mjd + 1 });
    }
  }
  return history;
}

/** Calibrations are imperfect, so a new antenna shifts the position by millimetres or more. */
export function antennaSteps(history: EquipmentPeriod[]): Step[] {
  return history.flatMap(({ station, fromMjd, antennaType, radome }, index) => {
    const before = history.slice(0, index).findLast((entry) => entry.station === station);
    const isChange = before && (before.antennaType !== antennaType || before.radome !== radome);
    return isChange ? { stations: [station], mjd: fromMjd, reason: "antenna change" } : [];
  });
}
