import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { seededRandom } from "../formulations/numeric/random.js";
import { formatInstance } from "../src/cli/output.js";
import { importChannel } from "../src/index.js";
import { scratchFolder } from "./scratch.js";
import type { Workload } from "./workload.js";

const SIDE = 1000;

function csv(values: Float64Array): string {
  return Array.from({ length: SIDE }, (_, s) => values.subarray(s * SIDE, (s + 1) * SIDE).join()).join("\n");
}

function npy(values: Float64Array): Buffer {
  const header = `${`{'descr': '<f8', 'fortran_order': False, 'shape': (${SIDE}, ${SIDE}), }`.padEnd(117)}\n`;
  return Buffer.concat([Buffer.from(`\x93NUMPY\x01\0\x76\0${header}`, "latin1"), Buffer.from(values.buffer)]);
}

/** A compressed matrix of doubles named H. Each element is its type, its length and its data. */
function mat(values: Float64Array): Buffer {
  const words = (...list: number[]): Buffer => Buffer.from(Uint32Array.from(list).buffer);
  const [flags, shape, name] = [words(6, 8, 6, 0), words(5, 8, SIDE, SIDE), words(1, 1, 72, 0)];
  const body = Buffer.concat([flags, shape, name, words(9, values.byteLength), Buffer.from(values.buffer)]);
  const packed = deflateSync(Buffer.concat([words(14, body.length), body]));
  return Buffer.concat([
    Buffer.from(`${"MATLAB 5.0 MAT-file".padEnd(124)}\0\x01IM`, "latin1"),
    words(15, packed.length),
    packed,
  ]);
}

export const workloads: Workload[] = Object.entries({ csv, npy, mat }).map(([format, write]) => ({
  name: `import channel, a million entries of ${format}`,
  setUp() {
    const random = seededRandom(1);
    const file = join(scratchFolder(), `gain.${format}`);
    writeFileSync(file, write(Float64Array.from({ length: SIDE * SIDE }, () => 100 * random.uniform())));
    return async () => formatInstance(await importChannel(file));
  },
  maxSeconds: 3,
  maxMegabytes: 500,
}));
