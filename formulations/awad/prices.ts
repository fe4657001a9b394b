import type { Certificate } from "../method.js";
import type { Cell, Loading } from "./cell.js";

/** The paper's multipliers, for a level and not a nat: δ on each rate (32), λ on each cap (17), υ on each budget (19). */
export interface Prices {
  readonly rate: Float64Array;
  readonly cap: Float64Array;
  readonly power: Float64Array;
}

export function certificateOf({ rate, cap, power }: Prices, rateStep: number): Certificate {
  const perNat = (prices: Float64Array): number[] => Array.from(prices, (price) => price / rateStep);
  return { rate: perNat(rate), class: perNat(cap), power: [...power] };
}

/**
 * (49): each subcarrier goes to the subscriber and level with the most δ·level − υ·power. Writes the loading,
 * the levels of each subscriber and the power from each budget, and returns the sum of those maxima.
 * `hint` holds each pair's last best level, from which the new one is a step or two away.
 */
export function bid(
  cell: Cell,
  prices: Prices,
  hint: Uint16Array,
  loading: Loading,
  levels: Float64Array,
  spent: Float64Array,
): number {
  const { S, N, K, power, budgetOf } = cell;
  const { rate } = prices;
  // A price of 0 on an infinite power would be NaN.
  const cost = rate.map((_, s) => Math.max(prices.power[budgetOf[s]], Number.MIN_VALUE));
  levels.fill(0);
  spent.fill(0);
  let total = 0;
  for (let n = 0, pair = 0; n < N; n++) {
    let most = 0;
    let winner = 0;
    let level = 0;
    for (let s = 0; s < S; s++, pair++) {
      const row = pair * (K + 1);
      const delta = rate[s];
      const upsilon = cost[s];
      let k = hint[pair];
      while (k < K && upsilon * (power[row + k + 1] - power[row + k]) < delta) k++;
      while (k > 0 && upsilon * (power[row + k] - power[row + k - 1]) >= delta) k--;
      hint[pair] = k;
      const worth = delta * k - upsilon * power[row + k];
      if (worth > most) {
        most = worth;
        winner = s;
        level = k;
      }
    }
    loading.owner[n] = winner;
    loading.level[n] = level;
    levels[winner] += level;
    spent[budgetOf[winner]] += power[(n * S + winner) * (K + 1) + level];
    total += most;
  }
  return total;
}

/** (37) over whole levels: the b with the most U(b) − price·b, up to its class's cap. */
export function wholeDemand(cell: Cell, s: number, price: number): number {
  const most = cell.cap[cell.classOf[s]];
  const below = Math.max(cell.least, Math.floor(Math.min(most, cell.demand(s, price))));
  return below < most && cell.utility(s, below + 1) - price > cell.utility(s, below) ? below + 1 : below;
}

/** The dual function, given the sum that `bid` returns. It is a bound if the cell's powers are the true ones. */
export function dualValue(cell: Cell, prices: Prices, bids: number): number {
  let value = bids;
  for (let s = 0; s < cell.S; s++) {
    const price = prices.rate[s] + prices.cap[cell.classOf[s]];
    const wanted = wholeDemand(cell, s, price);
    value += cell.utility(s, wanted) - price * wanted;
  }
  for (let l = 0; l < cell.cap.length; l++) value += prices.cap[l] * cell.cap[l];
  for (let b = 0; b < cell.budget.length; b++) value += prices.power[b] * cell.budget[b];
  return value;
}

/** Prices of the right size: those at which an even share of subcarriers and power would be just enough. */
export function firstPrices(cell: Cell): Prices {
  const { S, N, K, power, budget, budgetOf } = cell;
  const prices = {
    rate: new Float64Array(S),
    cap: new Float64Array(cell.cap.length),
    power: new Float64Array(budget.length),
  };
  for (let s = 0; s < S; s++) {
    const b = budgetOf[s];
    const each = (budget[b] * budget.length) / N;
    let levels = 0;
    for (let n = 0; n < N; n++) {
      const row = (n * S + s) * (K + 1);
      let k = 0;
      while (k < K && power[row + k + 1] <= each) k++;
      levels += (k + (k < K ? (each - power[row + k]) / (power[row + k + 1] - power[row + k]) : 0)) / S;
    }
    levels = Math.max(1, levels);
    prices.rate[s] = cell.marginal(s, levels);
    prices.power[b] += (0.5 * prices.rate[s] * levels) / (budget[b] || 1);
  }
  return prices;
}
