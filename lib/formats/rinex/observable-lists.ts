import { InputError } from "../problem.js";
import type { HeaderRecord } from "./header-records.js";

/** GPS, GLONASS, Galileo, BeiDou, QZSS, NavIC and SBAS. */
export const SYSTEMS = "GRECJIS";

const wordsFrom = ({ content }: HeaderRecord, column: number): string[] => content.slice(column).match(/\S+/g) ?? [];

/** Each record with the label, joined to its continuation lines, which leave the first columns blank. */
function lists(records: HeaderRecord[], label: string, listColumn: number): { first: HeaderRecord; items: string[] }[] {
  const found: { first: HeaderRecord; items: string[] }[] = [];
  for (const record of records.filter((candidate) => candidate.label === label)) {
    const continued = record.content.slice(0, listColumn).trim() === "" ? found.at(-1) : undefined;
    if (continued) continued.items.push(...wordsFrom(record, listColumn));
    else found.push({ first: record, items: wordsFrom(record, listColumn) });
  }
  return found;
}

function headerError(file: string, { lineNumber }: HeaderRecord, cause: string): InputError {
  return new InputError({ file, line: lineNumber, cause, remedy: "Mend that line of the header." });
}

//      7    L1    L2    P1    P2    C1    S1    S2            # / TYPES OF OBSERV
// G    4 C1C L1C C2W L2W                                      SYS / # / OBS TYPES
export function readCodes(records: HeaderRecord[], version: number, file: string): Map<string, string[]> {
  const codes = new Map<string, string[]>();
  for (const { first, items } of lists(records, version < 3 ? "# / TYPES OF OBSERV" : "SYS / # / OBS TYPES", 6)) {
    const declared = first.content.slice(1, 6).trim();
    if (Number(declared) !== items.length || items.length > 999) {
      throw headerError(file, first, `The header declares "${declared}" observables but lists ${items.length}.`);
    }
    if (items.length === 0) continue;
    for (const system of version < 3 ? SYSTEMS : first.content[0]) codes.set(system, items);
  }
  return codes;
}

//     10     2    L1    L2                                    OBS SCALE FACTOR
// G   10   2 L1C L2W                                          SYS / SCALE FACTOR
export function readScaleFactors(
  records: HeaderRecord[],
  codes: Map<string, string[]>,
  file: string,
): Map<string, number> {
  const factors = new Map<string, number>();
  for (const { first, items } of [
    ...lists(records, "OBS SCALE FACTOR", 12),
    ...lists(records, "SYS / SCALE FACTOR", 10),
  ]) {
    const written = first.content.slice(1, 6).trim();
    if (!/^0*10{0,3}$/.test(written)) {
      throw headerError(file, first, `The scale factor is "${written}", not 1, 10, 100 or 1000.`);
    }
    for (const system of first.content[0].trim() || SYSTEMS) {
      const scaled = items.length > 0 ? items : (codes.get(system) ?? []);
      for (const code of scaled) factors.set(`${system} ${code}`, Number(written));
    }
  }
  return factors;
}
