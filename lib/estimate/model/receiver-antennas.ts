import type { AntennaCalibration } from "../../formats/products/products.js";
import type { Observations } from "../../formats/rinex/observations.js";
import type { Vector3 } from "../../geodesy/vector.js";
import type { DayProducts } from "../day-products.js";
import { findReceiverAntenna, frameMismatchNotice } from "../products/antennas.js";
import type { SampledTrack } from "../samples.js";
import { UnsolvableError } from "../solution.js";
import { AntennaPattern } from "./antenna-pattern.js";

/** The station's antenna, from one of the file's epochs on. */
export interface AntennaSetup {
  fromEpoch: number;
  description: string;
  eccentricityEnuM: Vector3;
  /** By satellite index, for the frequencies that it is tracked on. */
  patterns: AntennaPattern[];
}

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
      const { calibration, file } = findReceiverAntenna(products.antennas, antennaType, radome, notices);
      notices.push(...frameMismatchNotice(products.antennaModel, file));
      return {
        fromEpoch: epochIndex,
        description: `${calibration.type} ${calibration.radome} from ${file.file}`,
        eccentricityEnuM,
        patterns: patternsFor(tracks, calibration, file.file),
      };
    },
  );
}
