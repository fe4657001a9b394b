/**
 * e^(−x) I_ν(x) for ν = 0 or 1 and x ≥ 0, to about 1e-15. The packages on npm give I_ν unscaled, which
 * overflows at x = 713, and to seven digits.
 */
export function scaledBesselI(order: 0 | 1, x: number): number {
  let term = 1;
  let sum = 1;
  if (x < 20) {
    for (let k = 1; term > 1e-17 * sum; k++) {
      term *= (x * x) / (4 * k * (k + order));
      sum += term;
    }
    return sum * (x / 2) ** order * Math.exp(-x);
  }
  // Hankel's expansion, whose terms fall until k is about 2x.
  for (let k = 1; k < 40 && Math.abs(term) > 1e-17; k++) {
    term *= ((2 * k - 1) ** 2 - 4 * order) / (8 * k * x);
    sum += term;
  }
  return sum / Math.sqrt(2 * Math.PI * x);
}
