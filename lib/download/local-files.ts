import type { InputFile, Inventory, SeriesPart } from "../study/inventory/inventory.js";
import type { WantedFile } from "./template.js";

/** What a study has, by kind, station and day. Downloads join it as they arrive. */
export class LocalFiles {
  readonly files: InputFile[] = [];
  readonly series: SeriesPart[] = [];
  private readonly filesByDay = new Map<string, InputFile[]>();
  private readonly seriesDays = new Map<string, Set<number>>();

  constructor(inventory: Inventory) {
    this.add(inventory);
  }

  add({ files, series }: Inventory): void {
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
      const key = `${part.kind} ${part.station}`;
      const days = this.seriesDays.get(key) ?? new Set();
      for (const mjd of part.mjds) days.add(mjd);
      this.seriesDays.set(key, days);
    }
  }

  filesFor({ kind, mjd, station }: WantedFile): InputFile[] {
    const files = [mjd, "always"].flatMap((day) => this.filesByDay.get(`${kind} ${day}`) ?? []);
    return files.filter((file) => station === undefined || file.station === station);
  }

  has(wanted: WantedFile): boolean {
    return this.seriesDays.get(`${wanted.kind} ${wanted.station}`)?.has(wanted.mjd) || this.filesFor(wanted).length > 0;
  }
}
