const RADIX_FROM = 2048;
const INSERTION_UP_TO = 24;
const DIGIT_BITS = 11;
const HIGH_WORD = new Uint8Array(Uint32Array.of(1).buffer)[0] === 1 ? 1 : 0;

/** Indices from the largest key to the smallest, ties to the lowest index. Keys must not be NaN. */
export function argsortDescending(keys: Float64Array): Int32Array {
  const n = keys.length;
  const compare = (i: number, j: number): number => keys[j] - keys[i] || i - j;
  let order = new Int32Array(n);
  for (let i = 0; i < n; i++) order[i] = i;
  if (n < RADIX_FROM) return order.sort(compare);

  // A stable radix sort on each key's upper 32 bits. Negative doubles already descend as their bits ascend;
  // the others are flipped, but for the sign bit.
  const words = new Int32Array(keys.buffer, keys.byteOffset, 2 * n);
  let digits = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    const high = words[2 * i + HIGH_WORD];
    digits[i] = keys[i] < 0 ? high : ~high & 0x7fffffff;
  }
  let [nextOrder, nextDigits] = [new Int32Array(n), new Int32Array(n)];
  const starts = new Int32Array(2 ** DIGIT_BITS + 1);
  const mask = 2 ** DIGIT_BITS - 1;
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

  // What is left are runs of keys that agree to six decimal digits.
  for (let first = 0, end = 1; first < n; first = end++) {
    while (end < n && digits[end] === digits[first]) end++;
    if (end - first > INSERTION_UP_TO) order.subarray(first, end).sort(compare);
    else {
      for (let k = first + 1; k < end; k++) {
        const item = order[k];
        let at = k;
        for (; at > first && keys[order[at - 1]] < keys[item]; at--) order[at] = order[at - 1];
        order[at] = item;
      }
    }
  }
  return order;
}

/** The values in the given order. One tight pass overlaps the cache misses that a longer loop would wait for. */
export function inOrder(values: Float64Array, order: Int32Array): Float64Array {
  const gathered = new Float64Array(order.length);
  for (let k = 0; k < order.length; k++) gathered[k] = values[order[k]];
  return gathered;
}
