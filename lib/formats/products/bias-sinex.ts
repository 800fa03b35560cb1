import { SPEED_OF_LIGHT_M_PER_S } from "../../geodesy/constants.js";
import { gpsSecondFromMjd } from "../../time/gps-time.js";
import { LineCursor, parseNumber } from "../line-cursor.js";
import type { Warn } from "../problem.js";
import { sinexPeriod } from "../sinex-time.js";
import { damagedRecordSkipper } from "../skip-damaged.js";
import type { Source } from "../source.js";
import { isWanted, satelliteAt, type Systems } from "./fields.js";
import type { BiasFile, SatelliteBias } from "./products.js";

export function isBiasSinex(head: string): boolean {
  return /^.{0,3}%=BIA/.test(head);
}

const ANTENNA_OFFSETS_APPLIED = /^[ *] *(APC_MODEL +IG|SATELLITE_ANTENNA_PCC_APPLIED_TO_MW_LC +YES)/i;

function isSatelliteBias(cursor: LineCursor): boolean {
  return (
    (cursor.startsWith(" OSB ") || cursor.startsWith(" DSB ") || cursor.startsWith(" DCB ")) &&
    cursor.text(15, 24) === ""
  );
}

//  DSB  G063 G01           C1C  C1W  2019:087:00000 2019:088:00000 ns                 -0.9690      0.0090
function readBias(cursor: LineCursor, satellite: string): SatelliteBias | undefined {
  const [start, end, unit, value = ""] = cursor.words(34);
  if (unit === "cyc" || /^[+-]?nan$/i.test(value)) return undefined;
  const biasNs = parseNumber(value);
  if (unit !== "ns" || Number.isNaN(biasNs) || cursor.isUnterminated)
    throw cursor.error("Expected a bias in nanoseconds.");
  const { fromMjd, toMjd } = sinexPeriod(cursor, start, end);
  return {
    satellite,
    code: cursor.text(25, 29),
    referenceCode: cursor.text(30, 34) || undefined,
    fromGpsSecond: Math.round(gpsSecondFromMjd(fromMjd)),
    toGpsSecond: Math.round(gpsSecondFromMjd(toMjd)),
    biasM: biasNs * 1e-9 * SPEED_OF_LIGHT_M_PER_S,
  };
}

/** The satellites' absolute and differential biases. Those of stations, and those in cycles, are passed over. */
export function readBiasSinex(source: Source, warn: Warn, systems?: Systems): BiasFile {
  const cursor = new LineCursor(source);
  if (!cursor.next() || !isBiasSinex(cursor.raw()))
    throw cursor.error("The file does not start with %=BIA.", "Give a Bias-SINEX file.");
  const agency = cursor.text(11, 14);
  const skip = damagedRecordSkipper(warn);
  const biases: SatelliteBias[] = [];
  const file: BiasFile = { file: source.name, agency, biases };
  while (cursor.next()) {
    if (cursor.startsWith("-BIAS/SOLUTION")) return file;
    if (!isSatelliteBias(cursor)) {
      if (biases.length === 0 && ANTENNA_OFFSETS_APPLIED.test(cursor.raw())) file.needsAntennaOffsets = true;
      continue;
    }
    try {
      const satellite = satelliteAt(cursor, 11);
      const bias = isWanted(satellite, systems) ? readBias(cursor, satellite) : undefined;
      if (bias) biases.push(bias);
    } catch (error) {
      skip(error);
    }
  }
  warn(cursor.problem("The file ends before its BIAS/SOLUTION block does.", "Download it again."));
  return file;
}
