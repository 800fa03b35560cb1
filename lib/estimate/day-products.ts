import type { IonosphereMaps } from "../formats/products/ionex.js";
import type { AntennaFile, PoleFile } from "../formats/products/products.js";
import { OrbitInterpolator } from "../geodesy/orbit-interpolation.js";
import { SECONDS_PER_DAY } from "../time/calendar.js";
import { gpsSecondFromMjd } from "../time/gps-time.js";
import { MAX_POLE_AGE_DAYS, type ProductFiles } from "./inputs.js";
import { SatelliteStates } from "./model/satellite-states.js";
import { type SkyNode, skyNodes } from "./model/sky.js";
import { frameMismatchNotice } from "./products/antennas.js";
import { centreOf, chooseProducts } from "./products/choose-products.js";
import { mergeOrbits } from "./products/merge-orbits.js";
import { daySatellites } from "./products/satellites.js";
import { SignalBiases } from "./products/signal-biases.js";
import type { EstimatorSettings } from "./settings.js";
import { type ProductsUsed, UnsolvableError } from "./solution.js";
import { wantedSystems } from "./systems.js";

/** All that the stations of one day share. */
export interface DayProducts {
  mjd: number;
  /** The letters of the constellations that are asked for. */
  systems: string;
  states: SatelliteStates;
  sky: SkyNode[];
  pole?: { xArcsec: number; yArcsec: number };
  biases: SignalBiases;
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

/** Throws an UnsolvableError when the files cannot serve the day. */
export function prepareDayProducts(mjd: number, files: ProductFiles, settings: EstimatorSettings): DayProducts {
  const dayStart = gpsSecondFromMjd(mjd);
  const noon = dayStart + SECONDS_PER_DAY / 2;
  const systems = wantedSystems(settings);
  const chosen = chooseProducts(mjd, files.orbits, files.clocks, systems);
  const [orbit] = chosen.orbits;
  const { nodeS, positionsM } = mergeOrbits(chosen.orbits, dayStart);
  const { satellites, antennaFiles, attitudeFile } = daySatellites(positionsM, chosen, files, settings, dayStart);
  const antennaModel = chosen.clocks[0]?.antennaModel ?? orbit.antennaModel;
  if (antennaFiles.length === 0) {
    throw new UnsolvableError(
      `No ANTEX file gives the satellites' antennas for the day. Add ${antennaModel ? `the one that the products name, ${antennaModel}` : "one, such as igs20.atx"}.`,
    );
  }
  const biases = new SignalBiases(files.biases, noon, chosen);
  const sky = skyNodes(mjd);
  return {
    mjd,
    systems,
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
      antennaFiles: antennaFiles.map(({ file }) => file),
      ...(attitudeFile && { attitudeFile }),
    },
    notices: [...chosen.notices, ...antennaFiles.flatMap((file) => frameMismatchNotice(antennaModel, file))],
  };
}
