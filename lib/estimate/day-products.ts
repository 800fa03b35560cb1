import type { IonosphereMaps } from "../formats/products/ionex.js";
import type { AntennaFile, PoleFile } from "../formats/products/products.js";
import { OrbitInterpolator } from "../geodesy/orbit-interpolation.js";
import { SECONDS_PER_DAY } from "../time/calendar.js";
import { gpsSecondFromMjd } from "../time/gps-time.js";
import { MAX_POLE_AGE_DAYS, type ProductFiles } from "./inputs.js";
import { AntennaPattern } from "./model/antenna-pattern.js";
import { yawBehaviour } from "./model/attitude.js";
import { type Satellite, SatelliteStates } from "./model/satellite-states.js";
import { type SkyNode, skyNodes } from "./model/sky.js";
import { firstAntenna, frameMismatchNotice } from "./products/antennas.js";
import { centreOf, type ChosenProducts, chooseProducts } from "./products/choose-products.js";
import { CodeBiases } from "./products/code-biases.js";
import { mergeOrbits } from "./products/merge-orbits.js";
import type { EstimatorSettings } from "./settings.js";
import { type ProductsUsed, UnsolvableError } from "./solution.js";
import { SYSTEMS } from "./systems.js";

/** All that the stations of one day share. */
export interface DayProducts {
  mjd: number;
  states: SatelliteStates;
  sky: SkyNode[];
  pole?: { xArcsec: number; yArcsec: number };
  biases: CodeBiases;
  antennas: AntennaFile[];
  ionosphere: IonosphereMaps[];
  /** The ANTEX model that the products name. */
  antennaModel?: string;
  used: ProductsUsed;
  notices: string[];
}

function nearestPole(files: PoleFile[], mjd: number): DayProducts["pole"] {
  return files
    .flatMap((file) =>
      Array.from(file.mjd, (rowMjd, row) => ({
        ageDays: Math.abs(rowMjd - mjd - 0.5),
        xArcsec: file.xArcsec[row],
        yArcsec: file.yArcsec[row],
      })),
    )
    .filter(({ ageDays, xArcsec, yArcsec }) => ageDays <= MAX_POLE_AGE_DAYS && !Number.isNaN(xArcsec + yArcsec))
    .sort((a, b) => a.ageDays - b.ageDays)[0];
}

function clockOf(
  name: string,
  { orbits: [orbit], clocks }: ChosenProducts,
  dayStart: number,
): Pick<Satellite, "clockTimeS" | "clockS"> {
  const source =
    clocks.length > 0 ? clocks[0].satellites.get(name) : { gpsSecond: orbit.gpsSecond, ...orbit.satellites.get(name) };
  const { gpsSecond = new Float64Array(0), clockS = new Float64Array(0) } = source ?? {};
  const clock = { clockTimeS: new Float64Array(clockS.length), clockS: new Float64Array(clockS.length) };
  let count = 0;
  for (let row = 0; row < clockS.length; row++) {
    if (Number.isNaN(clockS[row])) continue;
    clock.clockTimeS[count] = gpsSecond[row] - dayStart;
    clock.clockS[count++] = clockS[row];
  }
  return { clockTimeS: clock.clockTimeS.subarray(0, count), clockS: clock.clockS.subarray(0, count) };
}

/** Throws an UnsolvableError when the files cannot serve the day. */
export function prepareDayProducts(mjd: number, files: ProductFiles, settings: EstimatorSettings): DayProducts {
  const dayStart = gpsSecondFromMjd(mjd);
  const noon = dayStart + SECONDS_PER_DAY / 2;
  const chosen = chooseProducts(mjd, files.orbits, files.clocks);
  const [orbit] = chosen.orbits;
  const { nodeS, positionsM } = mergeOrbits(chosen.orbits, dayStart);

  const antennaFiles = new Set<AntennaFile>();
  const satellites = [...positionsM]
    .filter(([name]) => name[0] in SYSTEMS)
    .map(([name, positionM]): Satellite => {
      const isExcluded = settings.exclude.includes(name);
      const found = isExcluded ? undefined : firstAntenna(files.antennas, (file) => file.satellite(name, noon));
      if (found) antennaFiles.add(found.file);
      const antenna = found && AntennaPattern.of(found.calibration, SYSTEMS[name[0]]);
      return {
        name,
        isExcluded,
        positionM,
        ...clockOf(name, chosen, dayStart),
        antenna,
        yaw: yawBehaviour(found?.calibration.type ?? ""),
      };
    });
  const antennaModel = chosen.clocks[0]?.antennaModel ?? orbit.antennaModel;
  if (antennaFiles.size === 0) {
    throw new UnsolvableError(
      `No ANTEX file gives the satellites' antennas for the day. Add ${antennaModel ? `the one that the products name, ${antennaModel}` : "one, such as igs20.atx"}.`,
    );
  }
  const uncalibrated = satellites.filter(({ antenna, isExcluded }) => !antenna && !isExcluded).map(({ name }) => name);
  const biases = new CodeBiases(files.biases, noon, orbit.agency);
  const sky = skyNodes(mjd);
  return {
    mjd,
    states: new SatelliteStates(satellites, new OrbitInterpolator(nodeS, orbit.intervalS), sky),
    sky,
    pole: nearestPole(files.poles, mjd),
    biases,
    antennas: files.antennas,
    ionosphere: files.ionosphere,
    antennaModel,
    used: {
      agency: centreOf(orbit),
      frame: orbit.frame,
      orbitFiles: chosen.orbits.map(({ file }) => file),
      ...(chosen.outranked.length > 0 && { outrankedOrbits: chosen.outranked }),
      clockFiles: chosen.clocks.map(({ file }) => file),
      clockIntervalS: chosen.clockIntervalS,
      biasFiles: biases.files,
      antennaFiles: [...antennaFiles].map(({ file }) => file),
    },
    notices: [
      ...chosen.notices,
      ...[...antennaFiles].flatMap((file) => frameMismatchNotice(antennaModel, file)),
      ...(uncalibrated.length > 0
        ? [`No ANTEX file has ${uncalibrated.join(", ")} for the day; left out. Add a newer one.`]
        : []),
    ],
  };
}
