// Which observables the output has, and where each input keeps them.
import { longCodes, modernCode, RINEX_2_SYSTEMS } from "../code-names.js";
import { satelliteName, systemIndex } from "../epoch-line.js";
import type { HeaderState, Row } from "./file-items.js";

/** How many values each header's observables have, by satellite. */
export type Census = Map<HeaderState, Map<number, Int32Array>>;

/** For one system of one header: the input's code behind each output code. */
type Naming = Map<string, string>;

export interface OutputColumns {
  /** By system. In RINEX 2 the lists are all the same. */
  codes: Map<string, string[]>;
  /** The place in the input's row of each output code; -1 where it has none. */
  slots(state: HeaderState, system: string): number[];
  /** Such as "G L2L", for observables with data that the output's version cannot name. */
  unnamed: string[];
  /** Such as "G P2=C2W". */
  renamed: string[];
}

const RINEX_2_CODES = [..."125678"].flatMap((band) => [..."CPLDS"].map((type) => type + band));

export function countRow(census: Census, { id, epoch, at }: Row): void {
  const { state, values } = epoch;
  const satellites = census.get(state) ?? new Map<number, Int32Array>();
  census.set(state, satellites);
  const counts = satellites.get(id) ?? new Int32Array(state.layouts[Math.floor(id / 100)]?.codes.length ?? 0);
  satellites.set(id, counts);
  for (let slot = 0; slot < counts.length; slot++) if (values[at + slot]) counts[slot]++;
}

/** Values by system and code, over all headers. */
function totals(census: Census): Map<string, Map<string, number>> {
  const bySystem = new Map<string, Map<string, number>>();
  for (const [{ header }, satellites] of census) {
    for (const [id, counts] of satellites) {
      const system = satelliteName(id)[0];
      const byCode = bySystem.get(system) ?? new Map<string, number>();
      header.codes.get(system)?.forEach((code, slot) => byCode.set(code, (byCode.get(code) ?? 0) + counts[slot]));
      bySystem.set(system, byCode);
    }
  }
  return bySystem;
}

/** The best of the modes, unless it has under half as many values as another. */
function downwardNaming(system: string, codes: string[], counts: Map<string, number>): Naming {
  const naming: Naming = new Map();
  for (const short of RINEX_2_SYSTEMS.includes(system) ? RINEX_2_CODES : []) {
    const candidates = longCodes(system, short).filter((code) => codes.includes(code) && counts.get(code));
    const fullest = Math.max(...candidates.map((code) => counts.get(code) ?? 0));
    const best = candidates.find((code) => 2 * (counts.get(code) ?? 0) >= fullest);
    if (best) naming.set(short, best);
  }
  return naming;
}

function namingOf(system: string, codes: string[], from: number, to: number, counts: Map<string, number>): Naming {
  if (from === to || (from < 3 && to < 3)) return new Map(codes.map((code) => [code, code]));
  if (to < 3) return downwardNaming(system, codes, counts);
  const naming: Naming = new Map();
  for (const code of from < 3 ? codes.filter((short) => counts.get(short)) : codes) {
    const modern = modernCode(system, code, from);
    const name = to === 3.02 && system === "C" ? modern?.replace("2", "1") : modern;
    if (name && !naming.has(name)) naming.set(name, code);
  }
  return naming;
}

/** From RINEX 3 on, the P code is a C with a mode of its own, as C2W is. */
export function answersTo(name: string, code: string, system: string): boolean {
  return code.startsWith(name) || (/^P\d$/.test(name) && longCodes(system, name).includes(code));
}

function selected(codes: Iterable<string>, wanted?: string[], system = ""): string[] {
  const all = [...new Set(codes)];
  return wanted ? [...new Set(wanted.flatMap((name) => all.filter((code) => answersTo(name, code, system))))] : all;
}

export function planColumns(census: Census, version: number, wanted?: string[]): OutputColumns {
  const counts = totals(census);
  const namings = new Map<HeaderState, Map<string, Naming>>();
  const names = new Map<string, string[]>();
  const [unnamed, renamed] = [new Set<string>(), new Set<string>()];
  for (const state of census.keys()) {
    const bySystem = new Map<string, Naming>();
    namings.set(state, bySystem);
    for (const [system, codes] of state.header.codes) {
      const systemCounts = counts.get(system);
      if (!systemCounts) continue;
      const naming = namingOf(system, codes, state.header.version, version, systemCounts);
      bySystem.set(system, naming);
      names.set(system, selected([...(names.get(system) ?? []), ...naming.keys()], wanted, system));
      const used = new Set(naming.values());
      for (const code of codes) if (!used.has(code) && systemCounts.get(code)) unnamed.add(`${system} ${code}`);
      for (const [name, code] of naming)
        if (name !== code && names.get(system)?.includes(name)) renamed.add(`${system} ${code}=${name}`);
    }
  }
  const shared = selected([...names.values()].flat(), wanted);
  const codes = new Map(
    [...names].filter(([, list]) => list.length > 0).map(([system, list]) => [system, version < 3 ? shared : list]),
  );
  return {
    codes,
    slots: (state, system) => {
      const naming = namings.get(state)?.get(system);
      const inputCodes = state.layouts[systemIndex(system)]?.codes ?? [];
      return (codes.get(system) ?? []).map((code) =>
        inputCodes.indexOf(naming?.get(code) ?? (state.header.version === version ? code : "")),
      );
    },
    unnamed: [...unnamed],
    renamed: [...renamed],
  };
}
