// A receiver delays the codes of each GLONASS channel, and of each pair of signals, by its own few metres. Code weighs so
// little beside phase that these biases need no place in the normal equations: they are read off the residuals.
import { median } from "../../stats/median.js";
import type { StationEquations } from "../station-equations.js";

/** The rows of each bias. A constellation with only one has it in its clock. */
export function codeBiasRows({ samples, trackOf, satelliteIndex, arc, rowCount }: StationEquations): number[][] {
  const rowsOf = new Map<string, number[]>();
  for (const { satellite, codeGroup } of samples.tracks) {
    if (samples.tracks.some((other) => other.satellite[0] === satellite[0] && other.codeGroup !== codeGroup))
      rowsOf.set(codeGroup, []);
  }
  for (let row = 0; row < rowCount && rowsOf.size > 0; row++) {
    if (arc[row] >= 0) rowsOf.get(trackOf[satelliteIndex[row]].codeGroup)?.push(row);
  }
  return [...rowsOf.values()];
}

export function removeCodeBiases({ codeMisfitM, codeResidualM }: StationEquations, biasRows: number[][]): void {
  for (const rows of biasRows) {
    const biasM = median(new Float64Array(rows.map((row) => codeResidualM[row])));
    for (const row of rows) {
      codeMisfitM[row] -= biasM;
      codeResidualM[row] -= biasM;
    }
  }
}
