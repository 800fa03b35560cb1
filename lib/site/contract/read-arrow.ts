import { tableFromIPC, type Vector } from "apache-arrow";
import { columnName, type Columns, type ColumnSpec, type TableSpec } from "./columns.js";

/** Arrow keeps times as 64-bit integers. Reading each as two halves spares a BigInt a row. */
function timesMs(vector: Vector): Float64Array {
  const { buffer, byteOffset, length } = vector.toArray() as BigInt64Array;
  const halves = new Int32Array(buffer, byteOffset, 2 * length);
  const timeMs = new Float64Array(length);
  for (let row = 0; row < length; row++) timeMs[row] = halves[2 * row + 1] * 2 ** 32 + (halves[2 * row] >>> 0);
  return timeMs;
}

function valuesOf(vector: Vector, { type }: ColumnSpec): unknown {
  if (type === "time") return timesMs(vector);
  // The writer leaves NaN under each null.
  return type === "text" ? Array.from(vector) : vector.toArray();
}

export interface ArrowTable<Spec extends TableSpec> {
  columns: Columns<Spec>;
  metadata: Map<string, string>;
}

export function readArrow<Spec extends TableSpec>(spec: Spec, bytes: Uint8Array): ArrowTable<Spec> {
  const table = tableFromIPC(bytes);
  const entries = Object.entries(spec).map(([key, column]) => {
    const vector = table.getChild(columnName(key));
    if (!vector && !column.isOptional) throw new Error(`The table has no column ${columnName(key)}. Reload the page.`);
    return [key, vector ? valuesOf(vector, column) : undefined];
  });
  return { columns: Object.fromEntries(entries) as Columns<Spec>, metadata: table.schema.metadata };
}
