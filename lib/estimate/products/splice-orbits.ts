// Where a day's orbit file has no epoch, or only a predicted one, the best of its centre's other files fills in.
import type { OrbitFile } from "../../formats/products/products.js";
import { SECONDS_PER_DAY } from "../../time/calendar.js";
import { byPrecedence, latencyInName, type Standing } from "../../time/precedence.js";

interface Epoch {
  file: OrbitFile;
  row: number;
}

export interface SplicedOrbit {
  orbit: OrbitFile;
  fillers: OrbitFile[];
  coveredS: number;
  observedS: number;
}

export function standingAt(orbit: OrbitFile, gpsSecond: number): Standing {
  const latency = orbit.latency ?? latencyInName(orbit.file);
  // An ultra-rapid file is issued after 24 observed hours, whether or not it marks the rest.
  const issueS =
    orbit.predictedFromGpsSecond ?? (latency === "ultra-rapid" ? orbit.gpsSecond[0] + SECONDS_PER_DAY : undefined);
  return issueS === undefined ? { latency } : { latency, isModelled: gpsSecond >= issueS, issuedMs: 1000 * issueS };
}

function epochAt(file: OrbitFile, gpsSecond: number): Epoch[] {
  const row = file.gpsSecond.indexOf(gpsSecond);
  if (row < 0) return [];
  for (const { positionM } of file.satellites.values()) if (!Number.isNaN(positionM[3 * row])) return [{ file, row }];
  return [];
}

const secondOf = ({ file, row }: Epoch): number => file.gpsSecond[row];
const isObserved = (epoch: Epoch): boolean => !standingAt(epoch.file, secondOf(epoch)).isModelled;

/** Each solution has its own clock datum, so a filler's clock is shifted to meet the file's at the nearest epoch. */
function clockShiftS(own: OrbitFile, filler: OrbitFile, satellite: string, gpsSecond: number): number {
  const [ownS, fillerS] = [own, filler].map((file) => file.satellites.get(satellite)?.clockS);
  let [shiftS, leastS] = [0, Infinity];
  own.gpsSecond.forEach((second, row) => {
    const differenceS = (ownS?.[row] ?? NaN) - (fillerS?.[filler.gpsSecond.indexOf(second)] ?? NaN);
    if (Number.isNaN(differenceS) || Math.abs(second - gpsSecond) >= leastS || !isObserved({ file: own, row })) return;
    [shiftS, leastS] = [differenceS, Math.abs(second - gpsSecond)];
  });
  return shiftS;
}

function fileOf(own: OrbitFile, epochs: Epoch[]): OrbitFile {
  const satellites: OrbitFile["satellites"] = new Map();
  for (const satellite of own.satellites.keys()) {
    const positionM = new Float64Array(3 * epochs.length).fill(NaN);
    const clockS = new Float64Array(epochs.length).fill(NaN);
    let shiftS = 0;
    epochs.forEach(({ file, row }, at) => {
      if (file !== epochs[at - 1]?.file)
        shiftS = file === own ? 0 : clockShiftS(own, file, satellite, file.gpsSecond[row]);
      const source = file.satellites.get(satellite);
      if (!source) return;
      positionM.set(source.positionM.subarray(3 * row, 3 * row + 3), 3 * at);
      clockS[at] = source.clockS[row] + shiftS;
    });
    satellites.set(satellite, { positionM, clockS });
  }
  return { ...own, gpsSecond: Float64Array.from(epochs, secondOf), satellites };
}

/** `others` must be of the same centre and frame. The file itself is returned when nothing is better. */
export function spliceOrbit(own: OrbitFile, others: OrbitFile[], dayStartGpsSecond: number): SplicedOrbit {
  const { intervalS, gpsSecond } = own;
  const fine = others.filter((other) => intervalS % other.intervalS === 0);
  const firstS = gpsSecond[0] + Math.ceil((dayStartGpsSecond - gpsSecond[0]) / intervalS) * intervalS;
  const ofDay: Epoch[] = [];
  for (let second = firstS; second < dayStartGpsSecond + SECONDS_PER_DAY; second += intervalS) {
    const ownEpoch = epochAt(own, second);
    const rivals = ownEpoch.some(isObserved) ? [] : fine.flatMap((file) => epochAt(file, second));
    ofDay.push(...byPrecedence([...ownEpoch, ...rivals], ({ file }) => standingAt(file, second)).slice(0, 1));
  }
  const fillers = [...new Set(ofDay.map(({ file }) => file))].filter((file) => file !== own);
  const cover = { fillers, coveredS: ofDay.length * intervalS, observedS: ofDay.filter(isObserved).length * intervalS };
  if (fillers.length === 0) return { orbit: own, ...cover };
  const seconds = new Set(ofDay.map(secondOf));
  const rest = Array.from(gpsSecond, (_, row) => ({ file: own, row })).filter((epoch) => !seconds.has(secondOf(epoch)));
  return {
    orbit: fileOf(
      own,
      [...rest, ...ofDay].sort((a, b) => secondOf(a) - secondOf(b)),
    ),
    ...cover,
  };
}
