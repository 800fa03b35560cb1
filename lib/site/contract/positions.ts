// The Positions page's files: positions.arrow for each station; ties.arrow and positions.json for the study.
import type { StationMotion } from "../../positions/positions.js";
import type { Vector3 } from "../../geodesy/vector.js";
import { count, measure, text, time, type Row } from "./columns.js";

const coordinate = (description: string) => ({ type: "float64", unit: "m", description }) as const;

export const POSITIONS = {
  solution: text("daily or combined"),
  timeMs: time("The mean time of its days"),
  days: count("How many days it is made of"),
  xM: coordinate("The marker's Earth-centred x"),
  yM: coordinate("The marker's Earth-centred y"),
  zM: coordinate("The marker's Earth-centred z"),
  eastMm: measure("mm", "East of the station's first combined position"),
  northMm: measure("mm", "North of it"),
  upMm: measure("mm", "Above it"),
  eastSigmaMm: measure("mm", "Formal error, east"),
  northSigmaMm: measure("mm", "Formal error, north"),
  upSigmaMm: measure("mm", "Formal error, up"),
  segment: count("1 before the station's first step, 2 after it, and so on"),
  outlier: count("1 if left out of the repeatability and the velocity, else 0"),
  frame: text("The reference file if tied, else the frame of the orbits"),
  tieRole: text("used, rejected or unused in the Helmert tie; empty without a residual"),
  eastResidualMm: measure("mm", "The tied position less the reference's, east"),
  northResidualMm: measure("mm", "The same, north"),
  upResidualMm: measure("mm", "The same, up"),
};

export const TIES = {
  solution: text("daily or combined"),
  timeMs: time("Start of its first day"),
  days: count("How many days it spans"),
  reference: text("The file of reference coordinates"),
  used: count("Stations that define the tie"),
  rejected: count("Stations rejected as outliers"),
  translationXMm: measure("mm", "Translation to the reference, x"),
  translationYMm: measure("mm", "Translation, y"),
  translationZMm: measure("mm", "Translation, z"),
  rotationXMas: measure("mas", "Rotation about x"),
  rotationYMas: measure("mas", "Rotation about y"),
  rotationZMas: measure("mas", "Rotation about z"),
  scalePpb: measure("ppb", "Scale"),
  eastRmsMm: measure("mm", "RMS of the used stations' residuals, east"),
  northRmsMm: measure("mm", "The same, north"),
  upRmsMm: measure("mm", "The same, up"),
};

export type PositionRow = Row<typeof POSITIONS>;
export type TieRow = Row<typeof TIES>;

export interface SiteMotion extends StationMotion {
  /** The RMS of its residuals in the ties of the combined solutions. */
  tieRmsEnuMm?: Vector3;
}

export interface PositionSummary {
  formatVersion: number;
  simulated: boolean;
  stations: SiteMotion[];
  notices: string[];
}
