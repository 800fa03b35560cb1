import { CYCLE_SLIP_RECORDS, POWER_FAILURE, satelliteName } from "../epoch-line.js";
import type { HeaderRecord } from "../header-records.js";
import { rowsOf, type EventItem, type HeaderState, type Row } from "./file-items.js";
import { editHeader, editRecord, type FieldEdit } from "./header-fields.js";
import { fitsVersion, LAYOUT_LABEL, type OutputFacts } from "./output-header.js";
import { epochLineStart, type RinexWriter } from "./rinex-writer.js";
import { RowConverter } from "./row-converter.js";
import type { Moment, Timeline } from "./timeline.js";

const HEADER_FOLLOWS = 4;
/** A change in one of these between spliced files is told in an event. */
const SETUP_LABEL = /^(MARKER N|REC #|ANT #|ANTENNA: DELTA H|WAVELENGTH|RCV CLOCK)/;
/** The output's header settles these for the whole file. */
const SETTLED_LABEL = /^(INTERVAL|TIME OF|# OF SAT|PRN \/|RINEX VERS|END OF H)/;

/** The wanted satellites of a moment, each once. */
export function wantedRows({ epochs }: Moment, isWanted: boolean[]): Row[] {
  const seen = new Set<number>();
  return epochs.flatMap(rowsOf).filter(({ id }) => isWanted[id] && !seen.has(id) && seen.add(id));
}

export interface BodyPlan extends OutputFacts {
  timeline: Timeline;
  isWanted: boolean[];
  edits: FieldEdit[];
  keepsSlipRecords: boolean;
  dropsLaterComments?: boolean;
}

const textOf = (records: HeaderRecord[], label: string): string =>
  records.flatMap((record) => (record.label === label ? record.content.trimEnd() : [])).join("\n");

/** Writes the epochs and events that follow the header. */
export class BodyRewriter {
  private readonly converter: RowConverter;
  /** The setup as a reader of the output knows it so far, by label. */
  private readonly told = new Map<string, string>();
  private state: HeaderState;
  private hadPowerFailure = false;

  constructor(
    private readonly writer: RinexWriter,
    private readonly plan: BodyPlan,
  ) {
    this.converter = new RowConverter(plan);
    this.state = plan.first.state;
    this.remember(editHeader(this.state.records, plan.edits));
  }

  *chunks(): Generator<Uint8Array> {
    const { timeline } = this.plan;
    for (const moment of timeline.moments) {
      for (const event of moment.events) this.writeEvent(event);
      this.writeMoment(moment);
      yield* this.writer.take();
    }
    for (const event of timeline.closingEvents) this.writeEvent(event);
    yield* this.writer.take(true);
  }

  private remember(records: HeaderRecord[]): void {
    for (const { label } of records) if (SETUP_LABEL.test(label)) this.told.set(label, textOf(records, label));
  }

  private writeEvent(event: EventItem): void {
    const { version, edits, keepsSlipRecords, dropsLaterComments } = this.plan;
    if (event.flag === CYCLE_SLIP_RECORDS) {
      if (keepsSlipRecords)
        for (const line of [event.text, ...event.records.map(({ line }) => line)]) this.writer.line(line);
      return;
    }
    const records = event.records
      .filter(({ label }) => !LAYOUT_LABEL.test(label) && !SETTLED_LABEL.test(label))
      .filter(({ label }) => !dropsLaterComments || label !== "COMMENT")
      .filter((record) => fitsVersion(record, event.state.header.version, version))
      .map((record) => editRecord(record, edits));
    if (records.length === 0 && event.flag === HEADER_FOLLOWS) return;
    this.writer.line(epochLineStart(event, records.length, version));
    for (const { line } of records) this.writer.line(line);
    this.remember(records);
  }

  private tellNewSetup(state: HeaderState): void {
    const setup = editHeader(state.records, this.plan.edits).filter(({ label }) => SETUP_LABEL.test(label));
    const records = setup.filter(({ label }) => this.told.get(label) !== textOf(setup, label));
    this.writeEvent({ kind: "event", second: NaN, fraction: 0, flag: HEADER_FOLLOWS, text: "", state, records });
    this.state = state;
  }

  private writeMoment(moment: Moment): void {
    const { writer, converter } = this;
    const { version, isWanted, first } = this.plan;
    const [epoch] = moment.epochs;
    const rows = wantedRows(moment, isWanted);
    this.hadPowerFailure ||= epoch.flag === POWER_FAILURE;
    if (!moment.isKept) return rows.forEach((row) => converter.drop(row));
    if (epoch.state !== this.state) this.tellNewSetup(epoch.state);

    // A blank system letter means what the first line of its own file says.
    const nameOf = ({ id, spelling, epoch: { state } }: Row): string =>
      state.header.version === version &&
      state.header.system === first.state.header.system &&
      state.header.system !== "R"
        ? spelling
        : satelliteName(id);
    const stamp = { ...epoch, flag: this.hadPowerFailure ? POWER_FAILURE : 0 };
    this.hadPowerFailure = false;
    const names = rows.map(nameOf);
    writer.epochLines(epochLineStart(stamp, rows.length, version), names, epoch.clockOffsetS, version);
    rows.forEach((row, index) =>
      writer.row(names[index], converter.values, converter.flags, 0, converter.convert(row), version),
    );
  }
}
