export const EULER_GAMMA = 0.5772156649015329;

/** eˣ E₁(x) for x > 0, where E₁(x) = −Ei(−x). The scaling keeps it finite for large x. */
export function scaledE1(x: number): number {
  if (x <= 1) {
    let sum = 0;
    for (let k = 1, term = x; Math.abs(term) > 1e-18; term *= -x / ++k) sum += term / k;
    return Math.exp(x) * (sum - EULER_GAMMA - Math.log(x));
  }
  // The continued fraction 1/(x + 1 − 1/(x + 3 − 4/(x + 5 − …))), from its tail.
  let tail = 0;
  for (let k = 10 + Math.ceil(110 / x); k > 0; k--) tail = (k * k) / (x + 2 * k + 1 - tail);
  return 1 / (x + 1 - tail);
}
