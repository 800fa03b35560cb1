import { type Geodetic, geodeticFromCartesian } from "../geodesy/ellipsoid.js";
import type { InputFile, Inventory, SeriesPart } from "../study/inventory/inventory.js";
import { distanceKm } from "../study/results/links.js";
import type { WantedFile } from "./template.js";

/** Far more than any header's position is off, and far less than namesakes are apart. */
const NAMESAKE_KM = 10;

export function positionIn(item: InputFile | SeriesPart): Geodetic | undefined {
  return "mjds" in item ? item.position : item.positionM && geodeticFromCartesian(item.positionM);
}

export function isElsewhere(item: InputFile | SeriesPart, { place }: WantedFile): boolean {
  const position = place && positionIn(item);
  return place !== undefined && position !== undefined && distanceKm(position, place) > NAMESAKE_KM;
}

/** What a study has, by kind, station and day. Downloads join it as they arrive. */
export class LocalFiles {
  readonly files: InputFile[] = [];
  readonly series: SeriesPart[] = [];
  private readonly filesByDay = new Map<string, InputFile[]>();
  private readonly seriesByDay = new Map<string, SeriesPart[]>();
  private readonly paths = new Set<string>();
  private readonly atStart: Set<InputFile>;

  constructor(inventory: Inventory) {
    this.atStart = new Set(inventory.files);
    this.add(inventory);
  }

  add({ files, series }: Inventory): void {
    for (const { path } of [...files, ...series]) this.paths.add(path);
    for (const file of files) {
      this.files.push(file);
      const dayCount = file.toMjd - file.fromMjd + 1;
      const days = Number.isFinite(dayCount)
        ? Array.from({ length: dayCount }, (_, day) => file.fromMjd + day)
        : ["always"];
      for (const key of days.map((day) => `${file.kind} ${day}`)) {
        if (!this.filesByDay.get(key)?.push(file)) this.filesByDay.set(key, [file]);
      }
    }
    for (const part of series) {
      this.series.push(part);
      for (const key of part.mjds.map((mjd) => `${part.kind} ${part.station} ${mjd}`)) {
        if (!this.seriesByDay.get(key)?.push(part)) this.seriesByDay.set(key, [part]);
      }
    }
  }

  filesFor({ kind, mjd, station }: WantedFile): InputFile[] {
    const files = [mjd, "always"].flatMap((day) => this.filesByDay.get(`${kind} ${day}`) ?? []);
    return files.filter((file) => station === undefined || file.station === station);
  }

  has(wanted: WantedFile): boolean {
    const { kind, station, alias = station, mjd } = wanted;
    const parts = [station, alias].flatMap((name) => this.seriesByDay.get(`${kind} ${name} ${mjd}`) ?? []);
    return parts.some((part) => !isElsewhere(part, wanted)) || this.filesFor(wanted).length > 0;
  }

  isNew(file: InputFile): boolean {
    return !this.atStart.has(file);
  }

  hasPath(path: string): boolean {
    return this.paths.has(path);
  }

  /** As its observations say, else its delays. */
  positionOf(station: string): Geodetic | undefined {
    const placed = [...this.files, ...this.series].find((item) => item.station === station && positionIn(item));
    return placed && positionIn(placed);
  }
}
