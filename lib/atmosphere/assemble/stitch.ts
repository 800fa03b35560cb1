/** Rows drawn from several parts, in time order. */
interface Stitch {
  timeMs: Float64Array;
  part: Uint32Array;
  row: Uint32Array;
}

/** Interleaves ascending times. Where parts share an epoch, the last of them gives it. */
export function stitch(parts: Float64Array[], keeps?: (part: number, timeMs: number) => boolean): Stitch {
  const capacity = parts.reduce((sum, times) => sum + times.length, 0);
  const out = { timeMs: new Float64Array(capacity), part: new Uint32Array(capacity), row: new Uint32Array(capacity) };
  let length = 0;
  const put = (timeMs: number, part: number, row: number): void => {
    if (length > 0 && out.timeMs[length - 1] === timeMs) length--;
    out.timeMs[length] = timeMs;
    out.part[length] = part;
    out.row[length++] = row;
  };
  parts.forEach((times, part) => {
    // Only the rows that this part overlaps are merged again, so consecutive files cost no more than a copy.
    const end = length;
    while (length > 0 && out.timeMs[length - 1] >= times[0]) length--;
    const [tailMs, tailPart, tailRow] = [out.timeMs, out.part, out.row].map((column) => column.slice(length, end));
    let next = 0;
    for (let row = 0; row <= times.length; row++) {
      const timeMs = row < times.length ? times[row] : Infinity;
      for (; next < tailMs.length && tailMs[next] <= timeMs; next++) put(tailMs[next], tailPart[next], tailRow[next]);
      if (row < times.length && (keeps?.(part, timeMs) ?? true)) put(timeMs, part, row);
    }
  });
  if (length === capacity) return out;
  return { timeMs: out.timeMs.slice(0, length), part: out.part.slice(0, length), row: out.row.slice(0, length) };
}

/** One column of the stitched rows; NaN where a part lacks it. */
export function gather({ part, row }: Stitch, columns: (Float64Array | undefined)[]): Float64Array {
  const values = new Float64Array(row.length);
  for (let at = 0; at < row.length; at++) values[at] = columns[part[at]]?.[row[at]] ?? NaN;
  return values;
}

/** The array that several columns fill, one after another, if there is one. */
function filledBy(times: Float64Array[], columns: (Float64Array | undefined)[]): Float64Array | undefined {
  const buffer = columns[0]?.buffer;
  let end = 0;
  for (const [part, column] of columns.entries()) {
    if (!column || column.buffer !== buffer || column.byteOffset !== end || column.length !== times[part].length)
      return undefined;
    end += column.byteLength;
  }
  return columns.length > 1 && end === buffer?.byteLength ? new Float64Array(buffer) : undefined;
}

/** As `gather`, for parts that follow one another. The result may share their memory, so it must not be changed. */
export function concatenate(times: Float64Array[], columns: (Float64Array | undefined)[]): Float64Array {
  const shared = filledBy(times, columns);
  if (shared) return shared;
  const values = new Float64Array(times.reduce((sum, { length }) => sum + length, 0)).fill(NaN);
  let row = 0;
  times.forEach(({ length }, part) => {
    values.set(columns[part]?.subarray(0, length) ?? [], row);
    row += length;
  });
  return values;
}
