// .npy and MAT files, written from the formats' descriptions, for the import benchmark and tests.
import { deflateSync } from "node:zlib";

interface NumberType {
  readonly BYTES_PER_ELEMENT: number;
  from(values: ArrayLike<number>): ArrayBufferView;
}

export function packed(type: NumberType, values: ArrayLike<number>, little: boolean): Buffer {
  const bytes = Buffer.from(type.from(values).buffer);
  const swap = ({ 2: "swap16", 4: "swap32", 8: "swap64" } as const)[type.BYTES_PER_ELEMENT];
  return little || !swap ? bytes : bytes[swap]();
}

export function npy(descr: string, shape: readonly number[], body: Buffer, fortran = "False"): Buffer {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran}, 'shape': (${shape.join(", ")},), }\n`;
  return Buffer.concat([
    Buffer.from("\x93NUMPY\x01\0", "latin1"),
    packed(Uint16Array, [header.length], true),
    Buffer.from(header),
    body,
  ]);
}

interface Variable {
  readonly shape: readonly number[];
  readonly re: ArrayLike<number>;
  readonly im?: ArrayLike<number>;
  readonly little?: boolean;
  readonly deflated?: boolean;
  /** Store the numbers as 16-bit integers. */
  readonly narrow?: boolean;
  /** Zero bytes after the numbers. */
  readonly padding?: number;
}

/** One variable H of class double. Each element is its type, its length and its data. */
export function mat({ shape, re, im, little = true, deflated, narrow, padding = 0 }: Variable): Buffer {
  const element = (type: number, data: Buffer, padded = true): Buffer =>
    Buffer.concat([
      packed(Uint32Array, [type, data.length], little),
      data,
      Buffer.alloc(padded ? -data.length & 7 : 0),
    ]);
  const numbers = (values: ArrayLike<number>): Buffer =>
    narrow
      ? element(3, packed(Int16Array, values, little))
      : element(9, packed(Float64Array, values, little));
  const parts = [
    element(6, packed(Uint32Array, [im ? 0x806 : 6, 0], little)),
    element(5, packed(Int32Array, shape, little)),
    element(1, Buffer.from("H")),
  ];
  const matrix = element(
    14,
    Buffer.concat([...parts, numbers(re), ...(im ? [numbers(im)] : []), Buffer.alloc(padding)]),
  );
  const header = Buffer.from(
    "MATLAB 5.0 MAT-file".padEnd(124) + (little ? "\0\x01IM" : "\x01\0MI"),
    "latin1",
  );
  return Buffer.concat([header, deflated ? element(15, deflateSync(matrix), false) : matrix]);
}
