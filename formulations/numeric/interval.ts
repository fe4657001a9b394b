import { sum } from "./sum.js";

/** A mean with its 95% interval. One cluster gives no interval. */
export interface Estimate {
  readonly mean: number;
  readonly low: number | null;
  readonly high: number | null;
  readonly count: number;
}

/** An observation, and the cluster that it belongs to. Those of different clusters are independent. */
export type Observation = readonly [value: number, cluster: unknown];

const Z = 1.959963984540054;

/** The 97.5% point of Student's t with ν degrees of freedom. */
export function studentQuantile(nu: number): number {
  // Abramowitz and Stegun 26.7.5, good to 1e-10 here.
  if (nu > 300)
    return (
      Z +
      (Z ** 3 + Z) / (4 * nu) +
      (5 * Z ** 5 + 16 * Z ** 3 + 3 * Z) / (96 * nu ** 2) +
      (3 * Z ** 7 + 19 * Z ** 5 + 17 * Z ** 3 - 15 * Z) / (384 * nu ** 3)
    );
  // 26.7.3 and 26.7.4: P(|T| ≤ √ν tan θ) is a finite series in cos θ.
  const covered = (theta: number): number => {
    const cos = Math.cos(theta);
    let series = 0;
    for (let k = nu % 2, term = cos ** k; k <= nu - 2; k += 2) {
      series += term;
      term *= (cos * cos * (k + 1)) / (k + 2);
    }
    return nu % 2 ? (2 / Math.PI) * (theta + Math.sin(theta) * series) : Math.sin(theta) * series;
  };
  let [low, high] = [0, Math.PI / 2];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (covered(middle) < 0.95) low = middle;
    else high = middle;
  }
  return Math.sqrt(nu) * Math.tan(low);
}

/** Student's interval with the cluster-robust variance G/(G − 1) · Σ_g (Σ_{i∈g} (x_i − mean))² / n². */
export function estimate(observations: readonly Observation[]): Estimate | null {
  const count = observations.length;
  if (count === 0) return null;
  const mean = sum(observations.map(([value]) => value)) / count;
  const residuals = new Map<unknown, number>();
  for (const [value, cluster] of observations)
    residuals.set(cluster, (residuals.get(cluster) ?? 0) + value - mean);
  const G = residuals.size;
  if (G < 2) return { mean, low: null, high: null, count };
  const squares = sum([...residuals.values()].map((residual) => residual ** 2));
  const half = (studentQuantile(G - 1) * Math.sqrt((G / (G - 1)) * squares)) / count;
  return { mean, low: mean - half, high: mean + half, count };
}

/** Wilson's interval for a share of independent trials. Student's has no width at 0 or 1. */
export function estimateShare(hits: number, count: number): Estimate | null {
  if (count === 0) return null;
  const centre = (hits + Z ** 2 / 2) / (count + Z ** 2);
  const half = (Z * Math.sqrt((hits * (count - hits)) / count + Z ** 2 / 4)) / (count + Z ** 2);
  return {
    mean: hits / count,
    low: hits === 0 ? 0 : centre - half,
    high: hits === count ? 1 : centre + half,
    count,
  };
}
