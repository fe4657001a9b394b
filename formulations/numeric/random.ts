import { createHash } from "node:crypto";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";

export interface Random {
  /** Uniform on [0, 1). */
  uniform(): number;
  /** Uniform on 0 … count − 1. */
  index(count: number): number;
  /** Standard normal. */
  normal(): number;
  /** An independent stream that depends on this one's key and the labels, not on what has been drawn. */
  fork(...labels: readonly (string | number)[]): Random;
}

/** The stream named by a key, such as a seed and a problem. Hashing keeps neighbouring seeds unrelated. */
export function seededRandom(...key: readonly (string | number)[]): Random {
  const digest = createHash("sha256").update(JSON.stringify(key)).digest();
  const generator = xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.readInt32LE(offset)));
  const uniform = (): number => uniformFloat64(generator);
  return {
    uniform,
    index: (count) => uniformInt(generator, 0, count - 1),
    normal: () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform()),
    fork: (...labels) => seededRandom(...key, ...labels),
  };
}
