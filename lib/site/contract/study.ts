// data/study.json: what a site holds, and where.
import type { Comparison } from "../../stats/compare.js";
import type { StudySettings } from "../../study/settings/settings.js";

/** Of every file under data/. Raise it when a file's meaning changes. */
export const SITE_FORMAT_VERSION = 1;

type Weather = Required<NonNullable<StudySettings["weather"]>>;

export type StationTable =
  "series" | "recent" | "daily" | "published" | "soundings" | "references" | "rain" | "changes" | "days" | "positions";

export interface SiteStation {
  /** The station's code. It comes from the user's files, so it may hold any character. */
  id: string;
  name?: string;
  /** The antenna; absent when nothing gives it. The height is above the ellipsoid. */
  position?: { latDeg: number; lonDeg: number; heightM: number };
  /** The first and the last delay; absent when there is none. */
  period?: { firstMs: number; lastMs: number };
  /** Given for a long series, which has levels of detail: the years that have a file. */
  years?: number[];
  hasMeasuredWeather: boolean;
  /** GNSS less each reference, in mm, over all dates and with the study's own weather. */
  comparisons?: ({ instrument: string } & Pick<Comparison, "n" | "bias" | "deviation">)[];
  /** The known steps of study.yaml. */
  steps: { timeMs: number; reason?: string }[];
  /** The tables that have rows. */
  tables: StationTable[];
  /** Below data/. */
  folder: string;
  /** Changes with the content of the station's files, so that no browser keeps stale ones. */
  revision: string;
}

/** What every file says of itself. */
export interface Origin {
  formatVersion: number;
  /** Such as "gnss-vapor 1.2.3". */
  generator: string;
  simulated: boolean;
  /** The study's own choices: the inputs' initial values, and what the stored PW was computed with. */
  weather: Weather;
  /** In a station's files. */
  station?: string;
}

export interface SiteStudy extends Omit<Origin, "station"> {
  title: string;
  language: "en" | "es";
  /** In the order of their codes. */
  stations: SiteStation[];
  /** As a station's, for the files of the whole study. */
  revision: string;
}

type InputKind =
  "observations" | "orbits" | "clocks" | "biases" | "antennas" | "delays" | "weather" | "rain" | "soundings";

/** A station's provenance.json: what its tables were made from. */
export interface Provenance
  extends Origin, Pick<StudySettings, "dates" | "intervalS" | "excluded" | "estimator" | "quality"> {
  /** File names, without their folders. */
  inputs: Record<InputKind, string[]>;
}
