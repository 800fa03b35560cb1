import { CYCLE_SLIP_RECORDS } from "../epoch-line.js";
import type { EventItem } from "./file-items.js";
import { editRecord } from "./header-fields.js";
import type { EditOptions } from "./options.js";
import { answersTo } from "./output-columns.js";
import { fitsVersion, LAYOUT_LABEL } from "./output-header.js";
import type { BodyPlan } from "./rewrite-body.js";

/** "G L1", "G L2" and "R L1" as "G: L1 L2; R: L1". */
function bySystem(entries: string[]): string {
  const systems = [...new Set(entries.map(([system]) => system))];
  return systems
    .map((system) => `${system}: ${entries.flatMap((entry) => (entry[0] === system ? entry.slice(2) : [])).join(" ")}`)
    .join("; ");
}

function conversionLosses({ version, columns, census, timeline, keepsScaleFactors }: BodyPlan): (string | false)[] {
  const name = `RINEX ${version.toFixed(2)}`;
  const states = [...census.keys()];
  const fromVersion2 = states.some(({ header }) => header.version < 3);
  const labels = states.flatMap(({ header, records }) =>
    records
      .filter((record) => !LAYOUT_LABEL.test(record.label) && !fitsVersion(record, header.version, version))
      .map(({ label }) => label),
  );
  const hasFineClocks = timeline.moments.some(
    ({ epochs: [{ clockOffsetS }] }) => Math.abs(clockOffsetS - Number(clockOffsetS.toFixed(9))) > 0,
  );
  return [
    columns.unnamed.length > 0 &&
      `${name} has no place for these observables, which are left out: ${bySystem(columns.unnamed)}.`,
    columns.renamed.length > 0 &&
      version < 3 &&
      `${name} does not name the tracking mode: ${bySystem(columns.renamed)}.`,
    fromVersion2 &&
      version >= 3 &&
      `RINEX 2 does not name the tracking mode, so it is a guess: ${bySystem(columns.renamed)}. Anti-spoofing flags are left out.`,
    fromVersion2 &&
      version >= 3 &&
      columns.codes.has("R") &&
      "RINEX 2 does not give GLONASS channels, so the header lists none.",
    labels.length > 0 && `${name} has no place for these header lines: ${[...new Set(labels)].join(", ")}.`,
    version < 3 && hasFineClocks && "Clock offsets are rounded to 1 ns.",
    !keepsScaleFactors &&
      states.some(({ header }) => header.scaleFactors.size > 0) &&
      "Scaled values are rounded to three decimals.",
  ];
}

/** What the output lacks or changes, beyond what was asked for. */
export function describeLosses(plan: BodyPlan, options: EditOptions): string[] {
  const { timeline, columns, edits, keepsSlipRecords } = plan;
  const events: EventItem[] = [...timeline.moments.flatMap((moment) => moment.events), ...timeline.closingEvents];
  const has = (name: string): boolean =>
    [...columns.codes].some(([system, codes]) => codes.some((code) => answersTo(name, code, system)));
  const absent = (options.observables ?? []).filter((name) => !has(name));
  const overridden = events.flatMap(({ records }) =>
    records.filter((record) => editRecord(record, edits).content.trimEnd() !== record.content.trimEnd()),
  );
  return [
    ...conversionLosses(plan),
    absent.length > 0 && `The data has no ${absent.join(", ")}.`,
    !keepsSlipRecords &&
      events.some(({ flag }) => flag === CYCLE_SLIP_RECORDS) &&
      "Cycle-slip records (event flag 6) are left out.",
    overridden.length > 0 &&
      `An event in the data changed ${overridden[0].label}; the new value replaces that one too.`,
  ].filter((loss) => loss !== false);
}
