import type { Warn } from "../../problem.js";
import type { Source } from "../../source.js";
import { rowLayouts, type BodyReader, type RowLayouts } from "../body-reader.js";
import { CYCLE_SLIP_RECORDS, satelliteName } from "../epoch-line.js";
import type { HeaderRecord } from "../header-records.js";
import type { HeaderBlock } from "../observation-header.js";
import type { ObservationHeader } from "../observations.js";
import { walkObservations, type ObservationVisitor } from "../walk-observations.js";

/** The header in force at some point of a file: its first records, as later events have replaced them. */
export interface HeaderState {
  file: string;
  header: ObservationHeader;
  records: HeaderRecord[];
  layouts: RowLayouts;
}

/** What an epoch line says. Times are on the file's own clock; an event's may be NaN. */
export interface EpochStamp {
  second: number;
  fraction: number;
  flag: number;
  /** The line as it was written, up to its count. */
  text: string;
}

export interface HeaderItem {
  kind: "header";
  state: HeaderState;
}

export interface EventItem extends EpochStamp {
  kind: "event";
  state: HeaderState;
  records: HeaderRecord[];
}

export interface EpochItem extends EpochStamp {
  kind: "epoch";
  state: HeaderState;
  clockOffsetS: number;
  satellites: Int16Array;
  /** Three characters a satellite, as the file spells them. */
  spellings: string;
  /** The rows one after another, in thousandths, with two flag characters for each value. */
  values: Float64Array;
  flags: Uint8Array;
}

export type FileItem = HeaderItem | EventItem | EpochItem;

/** One satellite at one epoch. */
export interface Row {
  id: number;
  spelling: string;
  epoch: EpochItem;
  at: number;
}

export function rowsOf(epoch: EpochItem): Row[] {
  const rows: Row[] = [];
  let at = 0;
  for (const id of epoch.satellites) {
    rows.push({ id, spelling: epoch.spellings.slice(3 * rows.length, 3 * rows.length + 3), epoch, at });
    at += epoch.state.layouts[Math.floor(id / 100)]?.codes.length ?? 0;
  }
  return rows;
}

/** Records that give way to those with the same label, which take the place of the first of them. */
export function replaceRecords(
  records: HeaderRecord[],
  news: HeaderRecord[],
  keyOf = ({ label }: HeaderRecord): string => label,
): HeaderRecord[] {
  const waiting = new Set(news.map(keyOf));
  const replaced = new Set(waiting);
  return records.flatMap((record) => {
    if (record.label === "END OF HEADER") return [...news.filter((other) => waiting.has(keyOf(other))), record];
    const key = keyOf(record);
    if (!replaced.has(key)) return [record];
    return waiting.delete(key) ? news.filter((other) => keyOf(other) === key) : [];
  });
}

const stampOf = (body: BodyReader): EpochStamp => {
  const { second, fraction, flag } = body.epoch;
  return { second, fraction, flag, text: body.epochText() };
};

class ItemCollector implements ObservationVisitor {
  readonly items: FileItem[] = [];
  readonly losses = new Set<string>();
  private state!: HeaderState;
  private widestRow = 0;
  private isLastEpochWhole = false;

  /** An epoch is read into these, and only what it fills is copied out. */
  private values = new Float64Array();
  private flags = new Uint8Array();

  constructor(
    private readonly file: string,
    private readonly keepsEpochs: boolean,
  ) {}

  header({ header, records }: HeaderBlock): void {
    this.setState(header, records);
    this.items.push({ kind: "header", state: this.state });
  }

  event(body: BodyReader, records: HeaderRecord[], header: ObservationHeader): void {
    const lasting =
      body.epoch.flag === CYCLE_SLIP_RECORDS
        ? []
        : records.filter(({ label }) => label !== "COMMENT" && label !== "END OF HEADER");
    if (lasting.length > 0) this.setState(header, replaceRecords(this.state.records, lasting));
    this.items.push({ kind: "event", ...stampOf(body), state: this.state, records });
  }

  epoch(body: BodyReader): void {
    this.isLastEpochWhole = false;
    const { state } = this;
    const { count } = body.epoch;
    if (state.header.version >= 4.02 && body.hasPicoseconds())
      this.losses.add("The picosecond digits of the epochs are left out.");
    const room = count * this.widestRow;
    if (room > this.values.length) [this.values, this.flags] = [new Float64Array(room), new Uint8Array(2 * room)];
    const [values, flags] = [this.values.fill(0, 0, room), this.flags.fill(0, 0, 2 * room)];
    const satellites: number[] = [];
    const spellings: string[] = [];
    let at = 0;
    for (let index = 0; index < count; index++) {
      const id = body.nextSatellite();
      const layout = state.layouts[Math.floor(id / 100)];
      if (layout) {
        satellites.push(id);
        spellings.push(body.satelliteText());
        body.readRow(layout, values, flags, at);
        at += layout.codes.length;
      } else {
        body.skipRow();
        this.losses.add(
          `The header lists no observables for system ${satelliteName(id)[0]}, whose satellites are left out.`,
        );
      }
    }
    if (!this.keepsEpochs) return;
    this.items.push({
      kind: "epoch",
      ...stampOf(body),
      state,
      clockOffsetS: body.clockOffsetS(),
      satellites: new Int16Array(satellites),
      spellings: spellings.join(""),
      values: values.slice(0, at),
      flags: flags.slice(0, 2 * at),
    });
    this.isLastEpochWhole = true;
  }

  discardEpoch(): void {
    if (this.isLastEpochWhole) this.items.pop();
  }

  private setState(header: ObservationHeader, records: HeaderRecord[]): void {
    this.state = { file: this.file, header, records, layouts: rowLayouts(header) };
    this.widestRow = Math.max(...[...header.codes.values()].map(({ length }) => length));
  }
}

/** Everything in a file, in its order. The first item is the header. Epochs that are not kept are still checked. */
export function readItems(source: Source, warn: Warn, { keepsEpochs = true } = {}): FileItem[] {
  const collector = new ItemCollector(source.name, keepsEpochs);
  walkObservations(source, collector, warn);
  for (const cause of collector.losses) warn({ file: source.name, cause, remedy: "Keep the original." });
  return collector.items;
}
