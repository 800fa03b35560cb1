// The summary that `teqc +meta` prints. Scripts look for its labels, so those are teqc's.
import type { Observations } from "../../formats/rinex/observations.js";
import { middleValue } from "../../stats/median.js";
import { RAD_PER_DEG } from "../../geodesy/constants.js";
import { geodeticFromCartesian } from "../../geodesy/ellipsoid.js";
import { nominalUnixMs } from "../../time/gps-time.js";

const LABEL_WIDTH = 25;

export function metaText(
  { header, epochSecond, epochFraction }: Observations,
  file: string,
  sizeBytes: number,
): string {
  const timesS = Float64Array.from(epochSecond, (second, at) => second + epochFraction[at]);
  const [firstS, lastS] = [timesS[0], timesS[timesS.length - 1]];
  const stepS = middleValue(timesS.subarray(1).map((second, at) => second - timesS[at])) || (header.intervalS ?? 0);
  const time = (second: number): string =>
    new Date(Math.round(nominalUnixMs(second))).toISOString().replace("T", " ").slice(0, -1);
  const place = header.approximatePositionM && geodeticFromCartesian(header.approximatePositionM);
  const lines = {
    filename: file,
    "file format": "RINEX",
    "file size (bytes)": sizeBytes,
    "start date & time": time(firstS),
    "final date & time": time(lastS),
    "sample interval": stepS.toFixed(4),
    "possible missing epochs": Math.max(0, Math.round((lastS - firstS) / stepS) + 1 - timesS.length) || 0,
    "4-char station code": header.markerName.slice(0, 4),
    "station name": header.markerName,
    "station ID number": header.markerNumber,
    "antenna ID number": header.antennaSerial,
    "antenna type": header.antennaType.padEnd(16) + header.radome,
    "antenna latitude (deg)": place ? (place.latRad / RAD_PER_DEG).toFixed(9) : "",
    "antenna longitude (deg)": place ? (place.lonRad / RAD_PER_DEG).toFixed(9) : "",
    "antenna elevation (m)": place?.heightM.toFixed(4) ?? "",
    "antenna height (m)": header.eccentricityEnuM[2].toFixed(4),
    "receiver ID number": header.receiverSerial,
    "receiver type": header.receiverType,
    "receiver firmware": header.receiverFirmware,
    "RINEX version": header.version.toFixed(2),
  };
  return Object.entries(lines)
    .map(([label, value]) => `${`${label}:`.padEnd(LABEL_WIDTH)}${value}\n`)
    .join("");
}
