// What the day's files say of each satellite.
import type { AntennaFile } from "../../formats/products/products.js";
import { SECONDS_PER_DAY } from "../../time/calendar.js";
import type { ProductFiles } from "../inputs.js";
import { yawLawOf } from "../model/attitude.js";
import type { Satellite } from "../model/satellite-states.js";
import type { EstimatorSettings } from "../settings.js";
import { systemIndexOf, wantedSystems } from "../systems.js";
import { firstAntenna, generationOfFile } from "./antennas.js";
import { type ChosenProducts, hasSystem, preferSeriesOf } from "./choose-products.js";

/** They hang still in the sky, so their orbits are metres off and their phase tells nothing of the delay. */
const GEOSTATIONARY_BLOCK = /^BEIDOU-\dG/;

/** Each constellation has its own receiver clock, so one that the clock file lacks can take the orbit file's. */
function clockOf(
  name: string,
  { orbits: [orbit], clocks }: ChosenProducts,
  dayStart: number,
): Pick<Satellite, "clockTimeS" | "clockS"> {
  const source =
    clocks.length > 0 && hasSystem(clocks[0], name[0])
      ? clocks[0].satellites.get(name)
      : { gpsSecond: orbit.gpsSecond, ...orbit.satellites.get(name) };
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

/** The ANTEX files of the frame that the best constellation's antennas come in. Another frame's offsets differ by decimetres. */
function ofLeadingFrame(files: AntennaFile[], names: string[], noon: number): AntennaFile[] {
  const leading = names.flatMap((name) => firstAntenna(files, (file) => file.satellite(name, noon)) ?? [])[0];
  const generation = leading && generationOfFile(leading.file);
  return files.filter((file) => !generation || (generationOfFile(file) ?? generation) === generation);
}

interface DaySatellites {
  satellites: Satellite[];
  antennaFiles: AntennaFile[];
  attitudeFile?: string;
}

export function daySatellites(
  positionsM: Map<string, Float64Array>,
  chosen: ChosenProducts,
  { antennas, attitudes = [] }: ProductFiles,
  settings: EstimatorSettings,
  dayStart: number,
): DaySatellites {
  const noon = dayStart + SECONDS_PER_DAY / 2;
  const systems = wantedSystems(settings);
  const orbits = [...positionsM]
    .filter(([name]) => systems.includes(name[0]))
    .sort(([a], [b]) => systemIndexOf(a) - systemIndexOf(b));
  const leading = orbits.map(([name]) => name).filter((name, _, [first]) => name[0] === first[0]);
  const forOthers = settings.systems ? antennas : ofLeadingFrame(antennas, leading, noon);
  const ofDay = attitudes.filter(({ gpsSecond }) =>
    gpsSecond.some((second) => Math.abs(second - noon) < SECONDS_PER_DAY / 2),
  );
  const [attitude] = preferSeriesOf(chosen.orbits[0], ofDay);
  const timeS = attitude?.gpsSecond.map((second) => second - dayStart);

  const antennaFiles = new Set<AntennaFile>();
  const satellites = orbits.map(([name, positionM]): Satellite => {
    const isNamed = settings.exclude.includes(name);
    const found = isNamed
      ? undefined
      : firstAntenna(leading.includes(name) ? antennas : forOthers, (file) => file.satellite(name, noon));
    if (found) antennaFiles.add(found.file);
    const block = found?.calibration.type ?? "";
    const bodyX = attitude?.satellites.get(name);
    return {
      name,
      isExcluded: isNamed || GEOSTATIONARY_BLOCK.test(block),
      positionM,
      ...clockOf(name, chosen, dayStart),
      antenna: found?.calibration,
      yawLaw: yawLawOf(block),
      attitude: bodyX && { timeS, bodyX },
    };
  });
  return { satellites, antennaFiles: [...antennaFiles], attitudeFile: attitude?.file };
}
