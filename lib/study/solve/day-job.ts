// What crosses between the planner and the threads, and what is stored of it.
import type { StationDay } from "../../estimate/inputs.js";
import type { EstimatorSettings } from "../../estimate/settings.js";
import type { DayFailure, NetworkResult, Residuals, SolvedDay } from "../../estimate/solution.js";
import type { Problem } from "../../formats/problem.js";
import type { Equipment } from "../../formats/stations/stations.js";
import type { QualityDetail, QualityReport } from "../../quality/report.js";
import type { Days, InputFile } from "../inventory/inventory.js";
import type { Mode } from "../settings/settings.js";

export type { SolvedDay };

/** What is known of the equipment from a time on, whatever the header says. */
export interface KnownEquipment {
  fromGpsSecond: number;
  equipment: Equipment;
  sources: string[];
}

export interface StationKnowledge extends Pick<StationDay, "oceanLoading" | "constraint"> {
  equipment: KnownEquipment[];
  notices: string[];
}

export interface StationJob {
  station: string;
  observations: InputFile<"observations">[];
  knowledge: StationKnowledge;
  needsSolution: boolean;
  /** The files that give the quality check its elevations. Absent when no check is needed. */
  qualityOrbits?: InputFile[];
}

export interface DayJob {
  mjd: number;
  mode: Mode;
  settings: EstimatorSettings;
  products: InputFile[];
  stations: StationJob[];
  keepsResiduals: boolean;
}

export interface Outcome {
  problems: Problem[];
  /** Caused by the machine and not by the inputs, so the next run tries again. */
  isTransient: boolean;
}

/** The days that a station's files turned out to hold, by their ids. Headers need not tell. */
export type ObservedDays = Map<string, Days>;

export interface StationOutput extends Outcome {
  station: string;
  observedDays?: ObservedDays;
  result?: SolvedDay | DayFailure;
  residuals?: Residuals;
  quality?: { report: QualityReport; detail: QualityDetail };
}

export type NetworkSummary = Omit<NetworkResult, "days">;

export interface JobResult {
  stations: StationOutput[];
  network?: NetworkSummary;
}
