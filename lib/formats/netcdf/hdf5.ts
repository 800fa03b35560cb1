// NetCDF-4, which is HDF5. The library's virtual file is given our reader, so that the file is never held whole.
import type { Dataset as Hdf5Array } from "h5wasm";
import { InputError } from "../problem.js";
import { bytesAt, type Dataset, type RandomAccess, type Variable } from "./dataset.js";
import { cutShort, unreadable } from "./faults.js";

/** The library holds a block about three times over while it expands it. */
const LARGEST_CHUNK_BYTES = 80_000_000;

/** The parts of Emscripten's in-memory file that are replaced. */
interface VirtualFile {
  usedBytes: number;
  stream_ops: object;
}

let openedCount = 0;

/** The end-of-file address in the superblock, whose place depends on the superblock's version. */
function declaredBytes(file: RandomAccess): number {
  const view = new DataView(bytesAt(file, 0, 64).buffer);
  const [version, addressBytes] = [view.getUint8(8), view.getUint8(view.getUint8(8) < 2 ? 13 : 9)];
  const at = (version < 2 ? 24 + 4 * version : 12) + 2 * addressBytes;
  return addressBytes === 8 ? Number(view.getBigUint64(at, true)) : view.getUint32(at, true);
}

function variableOf(file: string, name: string, array: Hdf5Array): Variable {
  const shape = array.shape ?? [];
  const { chunks, size } = array.metadata;
  const { attrs } = array;
  const read: Variable["read"] = (box) => {
    if (chunks && chunks.reduce((product, length) => product * length, size) > LARGEST_CHUNK_BYTES) {
      const cause = `${name} is stored in blocks of more than ${LARGEST_CHUNK_BYTES / 1e6} MB, too large to expand.`;
      throw new InputError({
        file,
        cause,
        remedy: "Download a smaller area or period, or store it in smaller blocks with nccopy -c.",
      });
    }
    try {
      if (shape.length === 0) return Float64Array.of(Number(array.value));
      const values = array.slice(box) as Float32Array | BigInt64Array;
      return typeof values[0] === "bigint"
        ? Float64Array.from(values as BigInt64Array, Number)
        : new Float64Array(values as Float32Array);
    } catch (error) {
      throw unreadable(file, error);
    }
  };
  return {
    name,
    // A coordinate is its own dimension, and has none attached.
    dimensions: shape.map((_, axis) => array.get_attached_scales(axis)[0]?.slice(1) ?? name),
    shape,
    attribute: (key) => [attrs[key]?.json_value].flat()[0] as string | number | undefined,
    read,
  };
}

export async function openHdf5(file: RandomAccess): Promise<Dataset> {
  if (declaredBytes(file) > file.size) throw cutShort(file);
  const h5wasm = await import("h5wasm");
  const library = await h5wasm.ready;
  const { FS } = library;
  // It would otherwise print its errors and carry on with whatever is in memory.
  library.activate_throwing_error_handler();
  const path = `/${++openedCount}.nc`;
  FS.writeFile(path, new Uint8Array());
  const virtual = FS.lookupPath(path, {}).node as unknown as VirtualFile;
  virtual.usedBytes = file.size;
  virtual.stream_ops = {
    ...virtual.stream_ops,
    read: (_: unknown, heap: Int8Array, offset: number, length: number, position: number) =>
      file.readAt(position, new Uint8Array(heap.buffer, heap.byteOffset + offset, length)),
  };
  const root = new h5wasm.File(path, "r");
  const variables = new Map<string, Variable>();
  for (const name of root.keys()) {
    const array = root.get(name);
    if (array instanceof h5wasm.Dataset) variables.set(name, variableOf(file.name, name, array));
  }
  const close = (): void => {
    root.close();
    FS.unlink(path);
  };
  return { file: file.name, variables, close };
}
