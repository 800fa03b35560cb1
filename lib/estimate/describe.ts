import { SYSTEM_NAMES } from "../geodesy/bands.js";
import { isoDate } from "../time/calendar.js";
import type { AmbiguityCounts, DayFailure, DaySolution, SystemUse } from "./solution.js";

export function describeAmbiguities({ total, wideLaneFixed, fixed, longTotal, longFixed }: AmbiguityCounts): string {
  const share = longTotal > 0 ? ` (${((100 * longFixed) / longTotal).toFixed(1)} %)` : "";
  return `${fixed} of ${total} ambiguities fixed (${wideLaneFixed} wide lanes); of arcs over 30 minutes, ${longFixed} of ${longTotal}${share}`;
}

function describeSystem({ system, signals, satellites, phaseRmsMm, ambiguities }: SystemUse): string {
  const fixed = ambiguities ? `, ${ambiguities.longFixed} of ${ambiguities.longTotal} long arcs fixed` : "";
  return `${SYSTEM_NAMES[system]} ${signals.join(" and ")}, ${satellites} satellites, ${phaseRmsMm.toFixed(1)} mm${fixed}`;
}

/** What a station-day used and dropped, or why it failed. */
export function describeDay(result: Omit<DaySolution, "residuals"> | DayFailure): string {
  const title = `${result.station} ${isoDate(result.mjd)}`;
  if (result.status === "failed") return `${title}: not solved. ${result.reason}`;
  const { report } = result;
  const { agency, frame, orbitFiles, clockFiles, clockIntervalS, biasFiles, antennaFiles, attitudeFile } =
    report.products;
  const dropped = Object.entries(report.dropped).map(([reason, count]) => `${count} ${reason}`);
  const tides = [
    "solid tide",
    report.hasOceanLoading ? "ocean loading" : "no ocean loading (no BLQ entry)",
    report.hasPoleTide ? "pole tide" : "no pole tide (no ERP file)",
  ];
  return [
    `${title}: solved (${result.mode}), residual RMS ${report.phaseRmsMm.toFixed(1)} mm phase, ${report.codeRmsM.toFixed(2)} m code`,
    `products: ${agency} in ${frame}; orbits ${orbitFiles.join(", ")}; clocks every ${clockIntervalS} s from ${clockFiles.join(", ") || "the orbit file"}; biases ${biasFiles.join(", ") || "none"}`,
    `antenna: ${report.antennaModel}; satellites from ${antennaFiles.join(", ")}${attitudeFile ? `, with their attitude from ${attitudeFile}` : ""}`,
    `models: ${report.atmosphere}, ${tides.join(", ")}`,
    `observations: ${report.observationsUsed} used (${report.epochs} epochs every ${report.samplingS} s, ${report.satellites} satellites, ${report.arcs} arcs); dropped: ${dropped.join(", ") || "none"}`,
    `constellations: ${report.systems.map(describeSystem).join("; ")}`,
    ...(report.ambiguities ? [describeAmbiguities(report.ambiguities)] : []),
    ...report.notices.map((notice) => `notice: ${notice}`),
  ].join("\n  ");
}
