import { argsortDescending } from "../argsort.js";

/** V(ρ): what the capacity left over is worth. Concave and non-decreasing. */
export interface Remainder {
  value(left: number): number;
  /** A slope of V at `left`. */
  price(left: number): number;
  /** The ρ that maximises V(ρ) − price·ρ. */
  demand(price: number): number;
  /** max over ρ of V(ρ) − price·ρ. */
  surplus(price: number): number;
}

/** Maximise Σ profit·x + V(capacity − Σ weight·x) over x ∈ {0, 1}ⁿ. Profits and weights are positive. */
export interface Knapsack {
  readonly profit: Float64Array;
  readonly weight: Float64Array;
  readonly capacity: number;
  /** Absent where leftover capacity is worth nothing. */
  readonly remainder?: Remainder;
}

export const WORTHLESS: Remainder = { value: () => 0, price: () => 0, demand: () => 0, surplus: () => 0 };

export interface Relaxation {
  /** Items by falling profit per weight. */
  readonly order: Int32Array;
  /** How many of them the relaxation takes whole, and their sums. */
  readonly taken: number;
  readonly takenProfit: number;
  readonly takenWeight: number;
  /** The price of capacity at its optimum. */
  readonly price: number;
  readonly bound: number;
}

export function efficiencies(profit: Float64Array, weight: Float64Array): Float64Array {
  const ratios = new Float64Array(profit.length);
  for (let i = 0; i < ratios.length; i++) ratios[i] = profit[i] / weight[i];
  return ratios;
}

/** The optimum when items may be taken in part (Dantzig's bound, with the remainder as a last bidder). */
export function relax({ profit, weight, capacity, remainder = WORTHLESS }: Knapsack): Relaxation {
  const efficiency = efficiencies(profit, weight);
  const order = argsortDescending(efficiency);
  const used = new Float64Array(order.length + 1);
  for (let k = 0; k < order.length; k++) used[k + 1] = used[k] + weight[order[k]];

  // The first item that does not fit beside what the remainder wants at that item's price.
  let taken = 0;
  for (let high = order.length; taken < high; ) {
    const middle = (taken + high) >> 1;
    if (used[middle + 1] + remainder.demand(efficiency[order[middle]]) <= capacity) taken = middle + 1;
    else high = middle;
  }
  let takenProfit = 0;
  for (let k = 0; k < taken; k++) takenProfit += profit[order[k]];
  const left = capacity - used[taken];
  const next = taken < order.length ? efficiency[order[taken]] : 0;
  const previous = taken > 0 ? efficiency[order[taken - 1]] : Infinity;
  const price = Math.min(previous, Math.max(next, remainder.price(left)));
  const bound = takenProfit + price * left + remainder.surplus(price);
  return { order, taken, takenProfit, takenWeight: used[taken], price, bound };
}
