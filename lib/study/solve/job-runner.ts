// Does a job's work, in the main thread or in one of the pool's.
import type { StationDay } from "../../estimate/inputs.js";
import { solveStationDay } from "../../estimate/ppp.js";
import type { DayFailure, DayResult, DaySolution, SolvedDay } from "../../estimate/solution.js";
import { leadingSystemOf, wantedSystems } from "../../estimate/systems.js";
import type { Observations } from "../../formats/rinex/observations.js";
import type { SatelliteOrbits } from "../../quality/orbits.js";
import type { InputFile } from "../inventory/inventory.js";
import type { DayJob, JobResult, NetworkSummary, StationJob, StationOutput } from "./day-job.js";
import { InputReader } from "./input-reader.js";
import { contentsOf, type PreparedProducts, prepareProducts } from "./read-products.js";
import { readStation } from "./read-station.js";

/** A station that is ready for the estimator. */
interface Ready {
  day: StationDay;
  notices: string[];
  output: StationOutput;
}

function failure(station: string, mjd: number, reason: string): DayFailure {
  return { status: "failed", station, mjd, reason };
}

/** What a fault of ours, or a dead thread, leaves of a station-day. The other days go on. */
export function crashedOutput(station: string, mjd: number, error: unknown): StationOutput {
  const reason = `The program failed on this day (${String(error)}). If it does so again, please report it as a bug.`;
  return { station, result: failure(station, mjd, reason), problems: [], isTransient: true };
}

function takeResult({ output, notices }: Ready, result: DayResult, { keepsResiduals }: DayJob): void {
  const stored = ({ residuals, report, ...solution }: DaySolution): SolvedDay => {
    if (keepsResiduals) output.residuals = residuals;
    return { ...solution, report: { ...report, notices: [...notices, ...report.notices] } };
  };
  output.result =
    result.status === "solved"
      ? stored(result)
      : {
          ...result,
          reason: [result.reason, ...notices].join(" "),
          ...(result.piece && { piece: stored(result.piece) }),
        };
}

const keyOf = (files: InputFile[]): string => files.map(({ id, name, rank }) => `${id} ${name} ${rank}`).join("\n");

export class JobRunner {
  private readonly reader: InputReader;
  private productsRead?: Promise<void>;
  /** What the stations of a day share. A day may come as several jobs. */
  private day = {
    key: "",
    prepared: undefined as PreparedProducts | undefined,
    orbits: new Map<string, SatelliteOrbits>(),
  };

  constructor(reader = new InputReader()) {
    this.reader = reader;
  }

  async run(job: DayJob): Promise<JobResult> {
    const key = JSON.stringify([job.mjd, job.settings, keyOf(job.products)]);
    if (key !== this.day.key) this.day = { key, prepared: undefined, orbits: new Map() };
    this.reader.keepOnly(
      [
        ...job.products,
        ...job.stations.flatMap(({ observations, qualityOrbits = [] }) => [...observations, ...qualityOrbits]),
      ],
      wantedSystems(job.settings),
    );
    // The products arrive while the first station's observations are parsed.
    const observationsRead = this.reader.readAhead(job.stations[0].observations);
    this.productsRead = this.reader.readAhead(job.stations.some((task) => task.needsSolution) ? job.products : []);
    await observationsRead;
    const stations: StationOutput[] = [];
    const waiting: Ready[] = [];
    for (const station of job.stations) {
      const crashed = (error: unknown): StationOutput => crashedOutput(station.station, job.mjd, error);
      stations.push(await this.runStation(station, job, waiting).catch(crashed));
    }
    const network = waiting.length > 0 ? await this.solveTogether(waiting, job) : undefined;
    if (this.day.prepared) this.addProductProblems(stations, job);
    return { stations, network };
  }

  /** In network mode the station is left in `waiting`, to be solved with the others. */
  private async runStation(task: StationJob, job: DayJob, waiting: Ready[]): Promise<StationOutput> {
    const { station, knowledge, qualityOrbits } = task;
    const data = readStation(task, job.mjd, this.reader);
    await this.productsRead;
    const output: StationOutput = {
      station,
      observedDays: data.observedDays,
      problems: data.problems,
      isTransient: data.isTransient,
    };
    if ("reason" in data) return { ...output, result: failure(station, job.mjd, data.reason) };
    if (qualityOrbits) output.quality = await this.check(data.observations, qualityOrbits);
    if (!task.needsSolution) return output;
    const prepared = (this.day.prepared ??= prepareProducts(job, this.reader));
    if ("reason" in prepared) return { ...output, result: failure(station, job.mjd, prepared.reason) };
    const { oceanLoading, constraint } = knowledge;
    const day = {
      station,
      observations: data.observations,
      oceanLoading,
      constraint,
      atmosphere: prepared.atmosphereAt(station, data.observations.header.approximatePositionM),
    };
    const ready = { day, notices: data.notices, output };
    if (job.mode === "network") waiting.push(ready);
    else takeResult(ready, solveStationDay(day, prepared.products, job.settings), job);
    return output;
  }

  private async solveTogether(stations: Ready[], job: DayJob): Promise<NetworkSummary | undefined> {
    const { prepared } = this.day;
    if (!prepared || "reason" in prepared) return undefined;
    const { solveNetworkDay } = await import("../../estimate/network/network.js");
    const { days, ...summary } = solveNetworkDay(
      stations.map(({ day }) => day),
      prepared.products,
      job.settings,
    );
    stations.forEach((station, index) => takeResult(station, days[index], job));
    return summary;
  }

  private async check(observations: Observations, files: InputFile[]): Promise<StationOutput["quality"]> {
    const [{ checkQuality }, { SatelliteOrbits }] = await Promise.all([
      import("../../quality/check-quality.js"),
      import("../../quality/orbits.js"),
    ]);
    const orbits =
      this.day.orbits.get(keyOf(files)) ??
      new SatelliteOrbits({
        navigation: contentsOf(files, "navigation", this.reader),
        precise: contentsOf(files, "orbits", this.reader),
      });
    this.day.orbits.set(keyOf(files), orbits);
    return checkQuality(leadingSystemOf(observations), files.length > 0 ? orbits : undefined);
  }

  private addProductProblems(stations: StationOutput[], { products }: DayJob): void {
    const readings = products.map((file) => this.reader.read(file));
    for (const output of stations) {
      output.problems.push(...readings.flatMap(({ problems }) => problems));
      output.isTransient ||= readings.some(({ isTransient }) => isTransient);
    }
  }
}
