// Every format that a study reads. A new reader is one line in one of the two tables. They are tried in their order.
import type {
  DelaySeries,
  RainSeries,
  ReferencePwSeries,
  SoundingSummary,
  WeatherSeries,
} from "../../atmosphere/series.js";
import { estimatorFilter } from "../../estimate/systems.js";
import { isDelayFile, readDelayFile } from "../../formats/delays/delay-formats.js";
import { isZFile, readZFile } from "../../formats/delays/z-file.js";
import { describeGridFile, readGridFile } from "../../formats/grids/grid-files.js";
import { isNavigation, readNavigation } from "../../formats/navigation/read-navigation.js";
import { isPwOutput, readPwOutput } from "../../formats/output/read-back.js";
import type { Warn } from "../../formats/problem.js";
import { isAntex, readAntex } from "../../formats/products/antex.js";
import { isBiasSinex, readBiasSinex } from "../../formats/products/bias-sinex.js";
import { isBlq, readBlq } from "../../formats/products/blq.js";
import { isClock, readClock } from "../../formats/products/clock.js";
import { isDcb, readDcb } from "../../formats/products/dcb.js";
import { isErp, readErp } from "../../formats/products/erp.js";
import { isIonex } from "../../formats/products/ionex-header.js";
import { readIonex } from "../../formats/products/ionex.js";
import { isOrbex, readOrbex } from "../../formats/products/orbex.js";
import { isSp3, readSp3 } from "../../formats/products/sp3.js";
import { isGhcnDaily, readGhcnDaily } from "../../formats/rain/ghcn-daily.js";
import type { GridExtent } from "../../formats/reanalysis/extent.js";
import { isReanalysis } from "../../formats/reanalysis/recognise.js";
import { isReceiverLog, readReceiverLog } from "../../formats/receiver/read-log.js";
import { isObservationFile } from "../../formats/rinex/observation-header.js";
import { readObservations } from "../../formats/rinex/read-observations.js";
import { isSoundings, readSoundings } from "../../formats/soundings/soundings.js";
import type { Source } from "../../formats/source.js";
import { isSinex, readSinex } from "../../formats/stations/sinex.js";
import { isStationInfo, readStationInfo } from "../../formats/stations/station-info.js";
import type { ListedSite } from "../../formats/tables/station-list.js";
import type { TableSettings } from "../../formats/tables/settings.js";
import { isAeronet, readAeronet } from "../../formats/weather/aeronet.js";
import { isGhcnh, readGhcnh } from "../../formats/weather/ghcnh.js";
import { isIsd, readIsd } from "../../formats/weather/isd.js";
import { isMetarTable, readMetarTable } from "../../formats/weather/metar.js";
import { isOpenMeteo, readOpenMeteo } from "../../formats/weather/open-meteo.js";
import { isRinexMet, readRinexMet } from "../../formats/weather/rinex-met.js";
import {
  datedProduct,
  gridCoverage,
  logCoverage,
  navigationDays,
  observationCoverage,
  poleDays,
  productDays,
} from "./coverage.js";
import type { Head } from "./head.js";
import type { Coverage } from "./inventory.js";
import type { Contents, InputKind } from "./kinds.js";
import { describeReanalysis } from "./reanalysis-files.js";

type Recogniser = (text: string, head: Head, settings?: TableSettings) => boolean | Promise<boolean>;

interface InputFormat {
  kind: InputKind;
  is: Recogniser;
  /** `systems` are the letters of the constellations to keep. */
  read(source: Source, warn: Warn, systems: string, nearMjd?: number): unknown;
  /** Absent for a file that holds at any time. */
  coverage?: (head: Head) => Coverage;
}

export interface SeriesBundle {
  delays?: DelaySeries[];
  weather?: WeatherSeries[];
  rain?: RainSeries[];
  soundings?: SoundingSummary[];
  sites?: ListedSite[];
  references?: ReferencePwSeries[];
  reanalyses?: { extent: GridExtent; timeMs: Float64Array }[];
}

type SeriesFormat = { is: Recogniser } & (
  | { read(source: Source, warn: Warn, settings?: TableSettings): SeriesBundle | Promise<SeriesBundle> }
  // For a file that is too large to be held whole.
  | { readInPlace(path: string, name: string, warn: Warn): Promise<SeriesBundle> }
);

function input<Kind extends InputKind>(
  kind: Kind,
  is: Recogniser,
  read: (source: Source, warn: Warn, systems: string, nearMjd?: number) => Contents[Kind],
  coverage?: InputFormat["coverage"],
): InputFormat {
  return { kind, is, read, coverage };
}

const tables = (): Promise<typeof import("../../formats/tables/read-table.js")> =>
  import("../../formats/tables/read-table.js");

/** Files that are read when a day needs them. */
// prettier-ignore
export const INPUT_FORMATS: Record<string, InputFormat> = {
  "rinex-observations": input("observations", (_, head) => isObservationFile(head), (source, warn, systems) => readObservations(source, warn, estimatorFilter(systems)), observationCoverage),
  "receiver-log": input("observations", (_, head) => isReceiverLog(head), (source, warn, systems, nearMjd) => readReceiverLog(source, warn, estimatorFilter(systems), nearMjd), logCoverage),
  "rinex-clock": input("clocks", isClock, readClock, datedProduct(readClock)),
  "rinex-navigation": input("navigation", isNavigation, readNavigation, navigationDays),
  sp3: input("orbits", isSp3, readSp3, datedProduct(readSp3)),
  antex: input("antennas", isAntex, readAntex),
  "bias-sinex": input("biases", isBiasSinex, readBiasSinex, productDays),
  orbex: input("attitudes", isOrbex, readOrbex, datedProduct(readOrbex)),
  ionex: input("ionosphere", isIonex, readIonex, datedProduct(readIonex)),
  dcb: input("biases", isDcb, readDcb, productDays),
  blq: input("loading", isBlq, readBlq),
  erp: input("poles", isErp, readErp, poleDays),
  sinex: input("sinex", isSinex, readSinex),
  "station-info": input("station-info", isStationInfo, readStationInfo),
  grid: input("grid", (text, { name }) => describeGridFile(text, name) !== undefined, readGridFile, gridCoverage),
};

/** The formats whose readers take a `WindowedSource`. */
export const WINDOWED_FORMATS = ["rinex-observations", "rinex-clock"];

/** Files that are read once, when they are first seen. A table can look like anything, so it comes last. */
// prettier-ignore
export const SERIES_FORMATS: Record<string, SeriesFormat> = {
  "rinex-met": { is: isRinexMet, read: (source, warn) => ({ weather: [readRinexMet(source, warn)] }) },
  delays: { is: (text, { name }) => isDelayFile(text, name), read: (source, warn) => ({ delays: readDelayFile(source, warn) }) },
  "z-file": { is: isZFile, read: (source, warn) => ({ weather: [readZFile(source, warn)] }) },
  "pw-output": { is: isPwOutput, read: async (source) => ({ delays: await readPwOutput(source) }) },
  soundings: { is: isSoundings, read: (source, warn) => ({ soundings: readSoundings(source, warn) }) },
  "ghcn-daily": { is: isGhcnDaily, read: (source, warn) => ({ rain: [readGhcnDaily(source, warn)] }) },
  reanalysis: { is: isReanalysis, readInPlace: async (...given) => ({ reanalyses: [await describeReanalysis(...given)] }) },
  isd: { is: isIsd, read: (source, warn) => ({ weather: readIsd(source, warn) }) },
  ghcnh: { is: isGhcnh, read: (source, warn) => ({ weather: readGhcnh(source, warn) }) },
  metar: { is: isMetarTable, read: (...given) => ({ weather: readMetarTable(...given) }) },
  "open-meteo": { is: isOpenMeteo, read: readOpenMeteo },
  aeronet: { is: isAeronet, read: (source, warn) => ({ references: readAeronet(source, warn) }) },
  table: { is: async (_, head, settings) => (await tables()).isTable(head, settings), read: async (...given) => (await tables()).readTable(...given) },
};

export interface Recognised {
  format: string;
  kind: InputKind | "series";
}

/** By content alone. Undefined for a file of no kind that is read. */
export async function recognise(head: Head, settings?: TableSettings): Promise<Recognised | undefined> {
  for (const [format, { is }] of [...Object.entries(INPUT_FORMATS), ...Object.entries(SERIES_FORMATS)]) {
    if (await is(head.text, head, settings)) return { format, kind: INPUT_FORMATS[format]?.kind ?? "series" };
  }
  return undefined;
}
