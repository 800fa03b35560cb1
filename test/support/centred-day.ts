// One adjustment of the 24 hours around a midnight, to compare joined days with.
import { prepareDayProducts } from "../../lib/estimate/day-products.js";
import { delaySeries } from "../../lib/estimate/delays.js";
import { solveStationDay } from "../../lib/estimate/ppp.js";
import { PRESETS } from "../../lib/estimate/settings.js";
import { readSources } from "../../lib/study/disk/read-files.js";
import { readAntex } from "../../lib/formats/products/antex.js";
import { findOceanLoading, readBlq } from "../../lib/formats/products/blq.js";
import type { OrbitFile } from "../../lib/formats/products/products.js";
import { readSp3 } from "../../lib/formats/products/sp3.js";
import { mergeObservations, readObservations } from "../../lib/formats/rinex/read-observations.js";
import { isoTime } from "../../lib/time/calendar.js";
import { gpsSecondFromMjd, mjdFromGpsSecond } from "../../lib/time/gps-time.js";
import { antexPaths, casePaths, difference, realCase, type RealCase, solveCase, summarise } from "./real-cases.js";
import { solved } from "./simulated-day.js";

const ignore = () => undefined;

function concatenated(days: OrbitFile[]): OrbitFile {
  const column = (name: string, key: "positionM" | "clockS", width: number) =>
    new Float64Array(
      days.flatMap((day) => [...(day.satellites.get(name)?.[key] ?? Array(width * day.gpsSecond.length).fill(NaN))]),
    );
  const names = new Set(days.flatMap(({ satellites }) => [...satellites.keys()]));
  return {
    ...days[0],
    gpsSecond: new Float64Array(days.flatMap(({ gpsSecond }) => [...gpsSecond])),
    satellites: new Map(
      [...names].map((name) => [name, { positionM: column(name, "positionM", 3), clockS: column(name, "clockS", 1) }]),
    ),
  };
}

/** ZTD in mm by ISO time, within an hour of each midnight. Products jump there, so the ambiguities restart. */
function centredDelays(one: RealCase, station: string) {
  const sources = (pattern: RegExp) =>
    casePaths(one, (name) => pattern.test(name)).flatMap((path) => readSources(path));
  const days = sources(new RegExp(`^${station}.*[do]\\.gz`, "i")).map((source) =>
    readObservations(source, ignore, { systems: "G" }),
  );
  const files = {
    orbits: [concatenated(sources(/sp3/).map((source) => readSp3(source, ignore, "G")))],
    antennas: antexPaths(one).map((path) => readAntex(readSources(path)[0], ignore)),
    clocks: [],
    poles: [],
    biases: [],
    ionosphere: [],
  };
  const oceanLoading = findOceanLoading(
    sources(/blq/i).map((source) => readBlq(source, ignore)),
    station,
    days[0].header.approximatePositionM,
  );
  return days.slice(1).map((late, index) => {
    const mjd = Math.round(mjdFromGpsSecond(late.epochSecond[0]));
    const observations = mergeObservations(structuredClone([days[index], late]), ignore);
    for (const { epochIndex, columns } of observations.tracks) {
      const cycles = columns.get("L1")!.values;
      epochIndex.forEach(
        (epoch, row) => (cycles[row] += observations.epochSecond[epoch] >= gpsSecondFromMjd(mjd) ? 100 : 0),
      );
    }
    const products = prepareDayProducts(mjd - 0.5, files, PRESETS.standard);
    const { timeMs, ztdMm } = delaySeries(
      solved(solveStationDay({ station, observations, oceanLoading }, products, PRESETS.standard)),
      300,
    );
    const rows = [...timeMs.keys()].filter((row) => Math.abs(timeMs[row] - timeMs[0] - 12 * 3600_000) <= 3600_000);
    return new Map(rows.map((row) => [isoTime(timeMs[row]), ztdMm[row]]));
  });
}

/** At each midnight of BRUS, CAGZ and ZIMM: the step from 23:55, and the RMS from the centred adjustment. */
export function midnightErrorsMm() {
  return ["brus-cagz-2011-282-287", "zimm-2015-235-236"].map(realCase).flatMap((one) => {
    const { delays } = solveCase(
      one,
      [],
      casePaths(one, (name) => !/^(kely|kerg|onsa)/.test(name)),
    );
    return [...delays].flatMap(([station, series]) =>
      centredDelays(one, station).map((centred) => {
        const [before, midnight] = [...centred.keys()].slice(11, 13).map((time) => series.get(time)!);
        return { stepMm: midnight - before, fromCentredMm: summarise(difference(series, centred)).rmsMm };
      }),
    );
  });
}
