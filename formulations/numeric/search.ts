/** The first index in 0 … count at which a test that goes from false to true holds; count if it never does. */
export function firstIndex(count: number, holds: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a concave (or any single-peaked) function is greatest on [low, high], by golden section. It needs no derivative. */
export function argmaxConcave(f: (x: number) => number, low: number, high: number, steps = 160): number {
  let [a, b] = [low, high];
  let [x, y] = [b - GOLDEN * (b - a), a + GOLDEN * (b - a)];
  let [fx, fy] = [f(x), f(y)];
  for (let step = 0; step < steps && a < x && x < y && y < b; step++) {
    if (fx >= fy) {
      [b, y, fy] = [y, x, fx];
      x = b - GOLDEN * (b - a);
      fx = f(x);
    } else {
      [a, x, fx] = [x, y, fy];
      y = a + GOLDEN * (b - a);
      fy = f(y);
    }
  }
  const [inner, peak] = fx >= fy ? [x, fx] : [y, fy];
  if (f(low) >= peak) return low;
  return f(high) > peak ? high : inner;
}
