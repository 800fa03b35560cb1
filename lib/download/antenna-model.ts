// Which ANTEX model a day's products were made with.
import { antennaModelIn, productAntennaModel } from "../formats/products/fields.js";
import { readHeads } from "../study/inventory/head.js";
import type { InputFile } from "../study/inventory/inventory.js";
import { SILENT } from "../study/reporter.js";
import { gpsWeek } from "../time/gps-time.js";

/** The first GPS week of each model in the operational products, for those that name none. */
const MODELS_BY_WEEK = [
  [2238, "IGS20"],
  [1934, "IGS14"],
  [1632, "IGS08"],
  [0, "IGS05"],
] as const;

function modelNamedBy({ path, name }: InputFile): string | undefined {
  const head = readHeads(path, SILENT.warn).find((member) => member.name === name);
  return productAntennaModel(name, antennaModelIn(/^.*SYS \/ PCVS APPLIED|PCV:\S+/m.exec(head?.text ?? "")?.[0] ?? ""));
}

/** As the clocks' header says, else the orbits', else by the date. */
export function antennaModelOf(mjd: number, filesOf: (kind: "clocks" | "orbits") => InputFile[]): string {
  for (const file of [...filesOf("clocks"), ...filesOf("orbits")]) {
    const model = modelNamedBy(file);
    if (model) return model.replace("IGB", "IGS");
  }
  return MODELS_BY_WEEK.find(([week]) => gpsWeek(mjd).week >= week)?.[1] ?? "IGS05";
}
