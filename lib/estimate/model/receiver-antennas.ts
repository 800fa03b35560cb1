import type { AntennaCalibration } from "../../formats/products/products.js";
import type { Observations } from "../../formats/rinex/observations.js";
import type { Vector3 } from "../../geodesy/vector.js";
import type { DayProducts } from "../day-products.js";
import { findReceiverAntenna, frameMismatchNotice, noCalibrationError } from "../products/antennas.js";
import type { SampledTrack } from "../samples.js";
import type { EstimatorSettings } from "../settings.js";
import { UnsolvableError } from "../solution.js";
import { AntennaPattern } from "./antenna-pattern.js";

/** The station's antenna, from one of the file's epochs on. */
export interface AntennaSetup {
  fromEpoch: number;
  description: string;
  isCalibrated: boolean;
  eccentricityEnuM: Vector3;
  /** By satellite index, for the frequencies that it is tracked on. */
  patterns: AntennaPattern[];
}

const NO_CORRECTION = { offsetM: [0, 0, 0] as Vector3, patternM: new Float64Array(1) };

/** Stands in for an antenna without a calibration. The estimated position takes up most of its true offset. */
const POINT_ANTENNA: AntennaCalibration = {
  type: "",
  radome: "NONE",
  firstZenithDeg: 0,
  zenithStepDeg: 90,
  azimuthStepDeg: 0,
  frequencies: new Map(["G01", "G02", "G05", "E06"].map((frequency) => [frequency, NO_CORRECTION])),
};

function patternsFor(tracks: SampledTrack[], calibration: AntennaCalibration, file: string): AntennaPattern[] {
  const patterns: AntennaPattern[] = [];
  for (const { satellite, satelliteIndex, frequenciesHz } of tracks) {
    const pattern = AntennaPattern.of(calibration, satellite[0], frequenciesHz);
    if (!pattern)
      throw new UnsolvableError(
        `${file} lacks a frequency of the antenna ${calibration.type}. Add an ANTEX file that has both.`,
      );
    patterns[satelliteIndex] = pattern;
  }
  return patterns;
}

export function antennaSetups(
  { header, headerChanges }: Observations,
  tracks: SampledTrack[],
  products: DayProducts,
  { uncalibratedAntenna }: EstimatorSettings,
  notices: string[],
): AntennaSetup[] {
  const moved = headerChanges.find(
    (change) => String(change.header.eccentricityEnuM) !== String(header.eccentricityEnuM),
  );
  if (moved) {
    const [before, after] = [header, moved.header].map(({ eccentricityEnuM }) => eccentricityEnuM.join(", "));
    notices.push(
      `The antenna's offset from the marker (east, north, up) changes within the day, from ${before} to ${after} m. If it did not move, set eccentricityEnuM in study.yaml.`,
    );
  }
  return [{ epochIndex: 0, header }, ...headerChanges].map(
    ({ epochIndex, header: { antennaType, radome, eccentricityEnuM } }) => {
      const found = findReceiverAntenna(products.antennas, antennaType, radome, notices);
      if (found) notices.push(...frameMismatchNotice(products.antennaModel, found.file));
      else if (uncalibratedAntenna)
        notices.push("The antenna has no calibration, which can bias the delay by a centimetre or more.");
      else throw noCalibrationError(antennaType);
      const calibration = found?.calibration ?? POINT_ANTENNA;
      return {
        fromEpoch: epochIndex,
        description: found ? `${calibration.type} ${calibration.radome} from ${found.file.file}` : "no calibration",
        isCalibrated: found !== undefined,
        eccentricityEnuM,
        patterns: patternsFor(tracks, calibration, found?.file.file ?? ""),
      };
    },
  );
}
