import { HALF_CYCLE_OPEN, LOCK_LOST } from "../observations.js";
import { satelliteName } from "../epoch-line.js";
import type { HeaderState, Row } from "./file-items.js";
import type { OutputFacts } from "./output-header.js";

const [SPACE, ZERO] = [32, 48];

/** How one satellite's rows under one header become rows of the output. */
interface Recipe {
  slots: number[];
  divisors: number[];
  /** Set between versions 2 and 3: the loss-of-lock bits to flip in each column. */
  flippedBits?: number[];
}

const bitsOf = (character: number): number => (character > ZERO && character <= ZERO + 9 ? character - ZERO : 0);

//      1     2     2   G14   G18                              WAVELENGTH FACT L1/2
function hasHalfWavelength({ records }: HeaderState, satellite: string, code: string): boolean {
  const band = ["L1", "L2"].indexOf(code.slice(0, 2));
  if (band < 0 || satellite[0] !== "G") return false;
  const lines = records.filter(({ label }) => label === "WAVELENGTH FACT L1/2").map(({ content }) => content);
  const listed = (content: string): number[] => (content.slice(18).match(/\d+/g) ?? []).map(Number);
  const line =
    lines.findLast((content) => listed(content).includes(Number(satellite.slice(1)))) ??
    lines.find((content) => listed(content).length === 0);
  return Number(line?.slice(6 * band, 6 * band + 6)) === 2;
}

/** Turns input rows into output rows, and remembers the losses of lock in rows that decimation drops. */
export class RowConverter {
  readonly values = new Float64Array(1000);
  readonly flags = new Uint8Array(2000);
  private readonly recipes = new Map<HeaderState, Recipe[]>();
  private readonly lostLocks: (Uint8Array | undefined)[] = [];

  constructor(private readonly facts: OutputFacts) {}

  /** Fills `values` and `flags`, and returns the count of values. */
  convert(row: Row): number {
    const { slots, divisors, flippedBits } = this.recipe(row);
    const { values, flags } = this;
    const { epoch, at } = row;
    const lostLocks = this.lostLocks[row.id];
    for (let index = 0; index < slots.length; index++) {
      const from = at + slots[index];
      const isPresent = slots[index] >= 0;
      values[index] = isPresent ? epoch.values[from] / divisors[index] : NaN;
      flags[2 * index] = isPresent ? epoch.flags[2 * from] : SPACE;
      flags[2 * index + 1] = isPresent ? epoch.flags[2 * from + 1] : SPACE;
      if (!values[index]) continue;
      const written = bitsOf(flags[2 * index]);
      // The third bit means anti-spoofing in version 2, and something else later.
      let bits = flippedBits ? (written & (LOCK_LOST | HALF_CYCLE_OPEN)) ^ flippedBits[index] : written;
      if (lostLocks) {
        bits |= lostLocks[index];
        lostLocks[index] = 0;
      }
      if (bits !== written) flags[2 * index] = bits === 0 ? SPACE : ZERO + bits;
    }
    return slots.length;
  }

  drop(row: Row): void {
    const { slots } = this.recipe(row);
    const lostLocks = (this.lostLocks[row.id] ??= new Uint8Array(this.values.length));
    for (let index = 0; index < slots.length; index++) {
      if (slots[index] >= 0) lostLocks[index] |= bitsOf(row.epoch.flags[2 * (row.at + slots[index])]) & LOCK_LOST;
    }
  }

  private recipe({ id, epoch: { state } }: Row): Recipe {
    const known = this.recipes.get(state) ?? [];
    this.recipes.set(state, known);
    return (known[id] ??= this.makeRecipe(state, satelliteName(id)));
  }

  private makeRecipe(state: HeaderState, satellite: string): Recipe {
    const { columns, version, keepsScaleFactors } = this.facts;
    const { header } = state;
    const [system] = satellite;
    const slots = columns.slots(state, system);
    const codes = slots.map((slot) => header.codes.get(system)?.[slot] ?? "");
    const divisors = codes.map((code) => (keepsScaleFactors ? 1 : (header.scaleFactors.get(`${system} ${code}`) ?? 1)));
    if (header.version < 3 === version < 3) return { slots, divisors };
    return {
      slots,
      divisors,
      flippedBits: codes.map((code) => (hasHalfWavelength(state, satellite, code) ? HALF_CYCLE_OPEN : 0)),
    };
  }
}
