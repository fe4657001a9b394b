const RADIX_FROM = 2048;
const DIGIT_BITS = 11;
const LOW_WORD = new Uint8Array(Uint32Array.of(1).buffer)[0] === 1 ? 0 : 1;

/** Indices from the largest key to the smallest, ties to the lowest index. Keys must not be NaN. */
export function argsortDescending(keys: Float64Array): Int32Array {
  const n = keys.length;
  let order = new Int32Array(n);
  for (let i = 0; i < n; i++) order[i] = i;
  if (n < RADIX_FROM) return order.sort((i, j) => keys[j] - keys[i] || i - j);

  // A stable radix sort on the keys' bits, low word first: linear time, and no comparator calls.
  const words = new Int32Array(keys.map((key) => key + 0).buffer);
  let digits = new Int32Array(n);
  let [nextOrder, nextDigits] = [new Int32Array(n), new Int32Array(n)];
  const starts = new Int32Array(2 ** DIGIT_BITS + 1);
  const mask = 2 ** DIGIT_BITS - 1;
  for (const word of [LOW_WORD, 1 - LOW_WORD]) {
    // Negative doubles already descend as their bits ascend; the others are flipped, but for the sign bit.
    const flip = word === LOW_WORD ? -1 : 0x7fffffff;
    for (let i = 0; i < n; i++) {
      const at = 2 * order[i];
      digits[i] = words[at + 1 - LOW_WORD] < 0 ? words[at + word] : words[at + word] ^ flip;
    }
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      starts.fill(0);
      for (let i = 0; i < n; i++) starts[((digits[i] >>> shift) & mask) + 1]++;
      for (let d = 0; d < mask; d++) starts[d + 1] += starts[d];
      for (let i = 0; i < n; i++) {
        const to = starts[(digits[i] >>> shift) & mask]++;
        nextOrder[to] = order[i];
        nextDigits[to] = digits[i];
      }
      [order, nextOrder, digits, nextDigits] = [nextOrder, order, nextDigits, digits];
    }
  }
  return order;
}
