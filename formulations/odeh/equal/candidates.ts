import type { Rates } from "./rates.js";

/** The pairs that a search may use, by subcarrier: those of subcarrier n are first[n] … first[n + 1] − 1. */
export interface Candidates {
  readonly subcarrier: Int32Array;
  readonly subscriber: Int32Array;
  readonly first: Int32Array;
}

/** Each subcarrier's two cheapest pairs in reduced cost, and each subscriber's cheapest, 1.5 times its share. */
export function candidatesOf({ S, N }: Rates, cost: Float64Array): Candidates {
  const column = new Float64Array(N);
  const wanted = Math.min(N, Math.ceil((1.5 * N) / S) + 4);
  const subscriberLimit = new Float64Array(S).map((_, s) => {
    for (let n = 0; n < N; n++) column[n] = cost[n * S + s];
    return column.sort()[wanted - 1];
  });
  const subcarrier: number[] = [];
  const subscriber: number[] = [];
  const first = new Int32Array(N + 1);
  for (let n = 0; n < N; n++) {
    let [least, second] = [Infinity, Infinity];
    for (let s = 0; s < S; s++) {
      second = Math.min(second, Math.max(least, cost[n * S + s]));
      least = Math.min(least, cost[n * S + s]);
    }
    for (let s = 0; s < S; s++) {
      if (cost[n * S + s] > second && cost[n * S + s] > subscriberLimit[s]) continue;
      subcarrier.push(n);
      subscriber.push(s);
    }
    first[n + 1] = subcarrier.length;
  }
  return { subcarrier: Int32Array.from(subcarrier), subscriber: Int32Array.from(subscriber), first };
}
