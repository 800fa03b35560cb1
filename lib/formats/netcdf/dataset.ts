// What the NetCDF containers have in common: named arrays, of which any box can be read without the rest.

/** A file that is read in pieces. */
export interface RandomAccess {
  name: string;
  size: number;
  /** Fills `target` from `position` on, and gives the count of bytes: less than its length only at the end. */
  readAt(position: number, target: Uint8Array): number;
}

export type Range = [start: number, end: number];

export interface Variable {
  name: string;
  dimensions: string[];
  shape: number[];
  /** The first value of a numeric attribute. */
  attribute(name: string): string | number | undefined;
  /** As stored, with the last dimension varying fastest. */
  read(box: Range[]): Float64Array;
}

export interface Dataset {
  file: string;
  variables: Map<string, Variable>;
  close(): void;
}

export function accessToBytes({ name, bytes }: { name: string; bytes: Uint8Array }): RandomAccess {
  const readAt = (position: number, target: Uint8Array): number => {
    const piece = bytes.subarray(position, position + target.length);
    target.set(piece);
    return piece.length;
  };
  return { name, size: bytes.length, readAt };
}

export function bytesAt(file: RandomAccess, position: number, count: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(Math.min(count, file.size - position), 0));
  return bytes.subarray(0, file.readAt(position, bytes));
}

/** In the variable's own unit, with NaN for what is missing. Without a box, the whole of it. */
export function readUnpacked(
  variable: Variable,
  box = variable.shape.map((length): Range => [0, length]),
): Float64Array {
  const [scale = 1, offset = 0, fill, missing] = ["scale_factor", "add_offset", "_FillValue", "missing_value"].map(
    (name) => variable.attribute(name) as number | undefined,
  );
  return variable.read(box).map((value) => (value === fill || value === missing ? NaN : value * scale + offset));
}
