// NetCDF-3. The library reads the header; it could give the values only whole, so they are read here, a box at a time.
import type { Header } from "netcdfjs";
import { bytesAt, type Dataset, type RandomAccess, type Range, type Variable } from "./dataset.js";
import { cutShort } from "./faults.js";

const HEADER_BYTES = 1 << 20;
/** Rows this close together are fetched in one read. */
const BLOCK_BYTES = 8192;

const TYPES: Record<string, [bytes: number, get: (view: DataView, at: number) => number]> = {
  byte: [1, (view, at) => view.getInt8(at)],
  char: [1, (view, at) => view.getUint8(at)],
  short: [2, (view, at) => view.getInt16(at)],
  int: [4, (view, at) => view.getInt32(at)],
  float: [4, (view, at) => view.getFloat32(at)],
  double: [8, (view, at) => view.getFloat64(at)],
};

type Entry = Header["variables"][number];

function boxReader(file: RandomAccess, { type, offset }: Entry, strides: number[]): Variable["read"] {
  const [bytes, get] = TYPES[type];
  return (box: Range[]) => {
    const values = new Float64Array(box.reduce((count, [start, end]) => count * (end - start), 1));
    const block = new Uint8Array(BLOCK_BYTES);
    const view = new DataView(block.buffer);
    let [blockStart, filled] = [-Infinity, 0];
    const walk = (axis: number, position: number): void => {
      if (axis < box.length) {
        for (let index = box[axis][0]; index < box[axis][1]; index++) walk(axis + 1, position + index * strides[axis]);
        return;
      }
      if (position + bytes > blockStart + BLOCK_BYTES) file.readAt((blockStart = position), block);
      values[filled++] = get(view, position - blockStart);
    };
    walk(0, offset);
    return values;
  };
}

function variableOf(file: RandomAccess, entry: Entry, { dimensions, recordDimension, variables }: Header): Variable {
  const [bytes] = TYPES[entry.type];
  const shape = entry.dimensions.map((id) =>
    id === recordDimension.id ? recordDimension.length : dimensions[id].size,
  );
  const strides = shape.map((_, axis) => shape.slice(axis + 1).reduce((product, length) => product * length, bytes));
  // The records of several variables are interleaved and padded; those of a single one are not.
  if (entry.record && variables.filter(({ record }) => record).length > 1) strides[0] = recordDimension.recordStep ?? 0;
  const endByte = shape.reduce((end, length, axis) => end + (length - 1) * strides[axis], entry.offset + bytes);
  if (endByte > file.size && !shape.includes(0)) throw cutShort(file);
  const attributes = entry.attributes as unknown as { name: string; value: string | number | number[] }[];
  return {
    name: entry.name,
    dimensions: entry.dimensions.map((id) => dimensions[id].name),
    shape,
    attribute: (name) => [attributes.find((attribute) => attribute.name === name)?.value].flat()[0],
    read: boxReader(file, entry, strides),
  };
}

export async function openClassic(file: RandomAccess): Promise<Dataset> {
  const { NetCDFReader } = await import("netcdfjs");
  const { header } = new NetCDFReader(bytesAt(file, 0, HEADER_BYTES));
  const variables = (header.variables ?? []).map((entry) => variableOf(file, entry, header));
  return {
    file: file.name,
    variables: new Map(variables.map((variable) => [variable.name, variable])),
    close: () => undefined,
  };
}
