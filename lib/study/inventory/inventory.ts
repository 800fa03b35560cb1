// What a study's files are, without their content.
import type {
  DelaySeries,
  RainSeries,
  ReferencePwSeries,
  SoundingSummary,
  WeatherSeries,
} from "../../atmosphere/series.js";
import type { GridExtent } from "../../formats/reanalysis/extent.js";
import type { ListedSite } from "../../formats/tables/station-list.js";
import type { Geodetic } from "../../geodesy/ellipsoid.js";
import type { Vector3 } from "../../geodesy/vector.js";
import type { Sighting, Station } from "../../stations/station.js";
import type { Standing } from "../../time/precedence.js";
import type { InputKind } from "./kinds.js";

/** The days that a file can serve, both included; ±Infinity for a file that holds at any time. */
export interface Days {
  fromMjd: number;
  toMjd: number;
}

export interface Coverage extends Days {
  /** Of observations: the code that the file gives, and in an inventory the station's id. */
  station?: string;
  naming?: Pick<Sighting, "name" | "fullName" | "fileCode" | "receiverSerial" | "startMs" | "endMs">;
  /** Of an RTCM log that states no week. Its days are a stand-in week's until `nearMjd` is set. */
  isUndated?: boolean;
  nearMjd?: number;
  /** As an observation file's header gives it, unless solving has shown that to be far off. */
  positionM?: Vector3;
  solvedM?: Vector3;
  /** Of a grid. An orography has none. */
  model?: string;
}

/** A file, or a member of an archive, that is read only when it is needed. */
export interface InputFile<Kind extends InputKind = InputKind> extends Coverage {
  kind: Kind;
  format: string;
  path: string;
  /** Without folders: igs15382.sp3.gz, or braz0011.zip/braz0011.11o. */
  name: string;
  /** In a study, the hash of the content. */
  id: string;
  signature: string;
  /** Which of the given paths it came from. */
  rank: number;
}

export interface SeriesByKind {
  delays: DelaySeries;
  weather: WeatherSeries;
  rain: RainSeries;
  soundings: SoundingSummary[];
  sites: ListedSite;
  references: ReferencePwSeries;
  /** The values stay in the file until a station needs them. */
  reanalysis: GridExtent;
}

export type SeriesKind = keyof SeriesByKind;

/** One station's series of one kind from one file. Its content is a section of a stored record. */
export interface SeriesPart<Kind extends SeriesKind = SeriesKind> extends Pick<Standing, "latency" | "issuedMs"> {
  kind: Kind;
  path: string;
  record: string;
  section: number;
  /** The station as the file gives it, cut and uncut. */
  name?: string;
  statedName?: string;
  /** Whether the table settings gave the name. */
  isAssigned?: boolean;
  /** The id of the station whose own series it is. */
  owner?: string;
  /** The owner, else the name. */
  station?: string;
  /** A radiosonde's launch site, or an airport. */
  site?: string;
  producer?: string;
  /** Of weather that is a model's. */
  model?: WeatherSeries["model"];
  location?: { latRad: number; lonRad: number };
  position?: Geodetic;
  /** Of a reanalysis. */
  extent?: GridExtent;
  fromMs: number;
  toMs: number;
  /** The days that have values. A closing midnight does not count as one. */
  mjds: number[];
}

/** In the order given. Of identical copies, a study keeps the first. */
export interface Inventory {
  files: InputFile[];
  series: SeriesPart[];
}

/** With each file and series given to its station. */
export interface StudyInventory extends Inventory {
  /** Those that have observations or delays, sorted by id. */
  stations: Station[];
}

export function inputsOfKind<Kind extends InputKind>({ files }: Inventory, kind: Kind): InputFile<Kind>[] {
  return files.filter((file): file is InputFile<Kind> => file.kind === kind);
}
