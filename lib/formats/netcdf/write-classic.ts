// Writes NetCDF-3 with 64-bit offsets, which every NetCDF library reads (Unidata's File Format Specifications).

const TYPES = {
  byte: { code: 1, bytes: 1, set: "setInt8" },
  char: { code: 2, bytes: 1, set: "setUint8" },
  int: { code: 4, bytes: 4, set: "setInt32" },
  float: { code: 5, bytes: 4, set: "setFloat32" },
  double: { code: 6, bytes: 8, set: "setFloat64" },
} as const;
const [DIMENSION_LIST, VARIABLE_LIST, ATTRIBUTE_LIST] = [10, 11, 12];
export const LARGEST_VARIABLE_BYTES = 2 ** 32 - 4;

type Type = keyof typeof TYPES;
/** Numbers take the type of their variable. */
export type Attributes = Record<string, string | number[] | undefined>;

export interface VariableToWrite {
  name: string;
  type: Type;
  dimensions: string[];
  attributes: Attributes;
  /** All of them, in any pieces, with the last dimension varying fastest. */
  values(): Iterable<ArrayLike<number>>;
}

function encode(type: Type, values: ArrayLike<number>): Uint8Array {
  const { bytes, set } = TYPES[type];
  const view = new DataView(new ArrayBuffer(values.length * bytes));
  for (let at = 0; at < values.length; at++) view[set](at * bytes, values[at]);
  return new Uint8Array(view.buffer);
}

const paddingAfter = (byteCount: number): Uint8Array => new Uint8Array(-byteCount & 3);
const ints = (...values: number[]): number[] => [...encode("int", values)];

function counted(type: Type, values: ArrayLike<number>): number[] {
  const bytes = encode(type, values);
  return [...ints(values.length), ...bytes, ...paddingAfter(bytes.length)];
}

const text = (value: string): number[] => counted("char", new TextEncoder().encode(value));
const list = (tag: number, entries: number[][]): number[] => [
  ...ints(entries.length && tag, entries.length),
  ...entries.flat(),
];

function attributeList(attributes: Attributes, type: Type): number[] {
  const entries = Object.entries(attributes).flatMap(([name, value]) => {
    if (value === undefined) return [];
    const typed =
      typeof value === "string"
        ? [...ints(TYPES.char.code), ...text(value)]
        : [...ints(TYPES[type].code), ...counted(type, value)];
    return [[...text(name), ...typed]];
  });
  return list(ATTRIBUTE_LIST, entries);
}

export function* writeClassic(
  dimensions: Record<string, number>,
  attributes: Attributes,
  variables: VariableToWrite[],
): Generator<Uint8Array> {
  const names = Object.keys(dimensions);
  const sizes = variables.map((variable) =>
    variable.dimensions.reduce((product, name) => product * dimensions[name], TYPES[variable.type].bytes as number),
  );
  const header = (dataStart: number): number[] => {
    let end = dataStart;
    const entries = variables.map((variable, at) => {
      const [start, paddedBytes] = [end, 4 * Math.ceil(sizes[at] / 4)];
      end += paddedBytes;
      return [
        ...text(variable.name),
        ...counted(
          "int",
          variable.dimensions.map((name) => names.indexOf(name)),
        ),
        ...attributeList(variable.attributes, variable.type),
        ...ints(TYPES[variable.type].code, paddedBytes, Math.floor(start / 2 ** 32), start % 2 ** 32),
      ];
    });
    return [
      ...new TextEncoder().encode("CDF\x02"),
      // The count of records: no dimension is unlimited.
      ...ints(0),
      ...list(
        DIMENSION_LIST,
        names.map((name) => [...text(name), ...ints(dimensions[name])]),
      ),
      ...attributeList(attributes, "double"),
      ...list(VARIABLE_LIST, entries),
    ];
  };
  yield Uint8Array.from(header(header(0).length));
  for (const [at, { type, values }] of variables.entries()) {
    for (const piece of values()) yield encode(type, piece);
    if (sizes[at] % 4 > 0) yield paddingAfter(sizes[at]);
  }
}
