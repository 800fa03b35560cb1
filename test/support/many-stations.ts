import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "d3";
import { isoTime, MS_PER_DAY } from "../../lib/time/calendar.js";

export const MARKUP_NAME = `<img src=x onerror="alert(1)">`;
export const FORMULA_NAME = "=1+1";
export const STATION_COUNT = 100;

export const MARKUP_CODE = "Z<IMG SRC=X ONERROR=ALERT(1)>";

export const stationCode = (index: number) =>
  index === STATION_COUNT - 1 ? MARKUP_CODE : `S${String(index).padStart(3, "0")}`;

/** A simulated study of 100 stations on a grid, with a delay every six hours for ten days. The first two have awkward names, the last an awkward code. */
export function writeManyStations(folder: string) {
  const rows = range(STATION_COUNT).flatMap((index) =>
    range(40).map((step) => {
      const time = isoTime(Date.UTC(2020, 0, 27) + (step * MS_PER_DAY) / 4);
      return `${stationCode(index)},${time},${2380 + index + step},2`;
    }),
  );
  writeFileSync(join(folder, "delays.csv"), ["station,time,ztd_mm,ztd_sigma_mm", ...rows].join("\n"));
  const overrides = range(STATION_COUNT).map((index) => {
    const position = { latDeg: -30 + 2 * Math.floor(index / 10), lonDeg: -65 + 2 * (index % 10), heightM: 100 };
    return [stationCode(index), { name: [MARKUP_NAME, FORMULA_NAME][index] ?? `Estación ${index}`, position }];
  });
  const excluded = [{ stations: [stationCode(0)], from: "2020-01-28", to: "2020-01-28", reason: MARKUP_NAME }];
  const settings = { title: MARKUP_NAME, simulated: true, overrides: Object.fromEntries(overrides), excluded };
  writeFileSync(join(folder, "study.yaml"), JSON.stringify(settings));
}
