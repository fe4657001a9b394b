import { show } from "../numeric/rounding.js";

/** Shares of the range: halvings toward 0, where utilities bend most, then even steps. */
const SAMPLES = [
  0,
  ...Array.from({ length: 23 }, (_, k) => 2 ** (k - 30)),
  ...Array.from({ length: 128 }, (_, k) => (k + 1) / 128),
];

/** Why a user's function is not finite and concave on [0, most], if sampling can tell. Every bound needs it. */
export function concavityFault(utility: (theta: number) => number, most: number): string | undefined {
  const thetas = SAMPLES.map((share) => share * most);
  const values: number[] = [];
  for (const theta of thetas) {
    try {
      values.push(utility(theta));
    } catch (error) {
      return `throws at θ = ${show(theta)}: ${error instanceof Error ? error.message : error}`;
    }
    const value = values[values.length - 1];
    if (!Number.isFinite(value)) return `must be finite, but is ${value} at θ = ${show(theta)}`;
  }
  const rounding = 1e-10 * Math.max(...values.map(Math.abs)) + 1e-15;
  for (let k = 1; k + 1 < SAMPLES.length; k++) {
    const along = (SAMPLES[k] - SAMPLES[k - 1]) / (SAMPLES[k + 1] - SAMPLES[k - 1]);
    const chord = values[k - 1] + along * (values[k + 1] - values[k - 1]);
    if (values[k] < chord - rounding) return `must be concave, but bends upward near θ = ${show(thetas[k])}`;
  }
  return undefined;
}
