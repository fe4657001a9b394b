import { allocationOf, type RateTable, rateTable } from "./equal/rates.js";
import type { OdehAllocation, OdehInstance } from "./instance.js";
import { leastInterference } from "./relay/rule.js";

export type Scheduler = "utility" | "grouping" | "greedy";

/** Relays by rule (14), then one of the paper's three schedulers, at equal power. */
export function schedule(instance: OdehInstance, scheduler: Scheduler): OdehAllocation {
  const table = rateTable(instance, leastInterference(instance.interference));
  const { S, N, rate } = table;
  const owner = new Int32Array(N).fill(-1);
  if (scheduler !== "greedy") meetMinimumRates(instance, table, owner, scheduler === "utility");
  // Step 3 of Algorithm 1: what is left goes to the best subscriber.
  for (let n = 0; n < N; n++) if (owner[n] < 0) owner[n] = argmax(S, (s) => rate[n * S + s]);
  return allocationOf(instance, table, owner);
}

/** Step 2 of Algorithm 1. As printed it never ends if the minima cannot be met; here it ends with the subcarriers. */
function meetMinimumRates(
  { minRate }: OdehInstance,
  { S, N, rate, need }: RateTable,
  owner: Int32Array,
  contest: boolean,
): void {
  const achieved = new Float64Array(S);
  /** −G_s of (17), or nothing once the minimum is met. */
  const urgency = (s: number): number => (achieved[s] < need[s] ? minRate[s] - achieved[s] : -Infinity);
  for (let left = N; left > 0; left--) {
    const urgent = argmax(S, urgency);
    if (urgency(urgent) === -Infinity) return;
    // (18): the most urgent subscriber names its best free subcarrier.
    let named = -1;
    for (let n = 0; n < N; n++) {
      if (owner[n] < 0 && (named < 0 || rate[n * S + urgent] > rate[named * S + urgent])) named = n;
    }
    // (19): in `utility` it goes to whoever has the most urgency × rate on it.
    const winner = contest ? argmax(S, (s) => (minRate[s] - achieved[s]) * rate[named * S + s]) : urgent;
    owner[named] = winner;
    achieved[winner] += rate[named * S + winner];
  }
}

function argmax(count: number, score: (index: number) => number): number {
  let best = 0;
  let most = score(0);
  for (let index = 1; index < count; index++) {
    const value = score(index);
    if (value > most) {
      best = index;
      most = value;
    }
  }
  return best;
}

/** (21)–(22): relay power is (level − interference)⁺, and source power stays equal. */
export function waterFill(
  { interference, totalPower }: OdehInstance,
  allocation: OdehAllocation,
): OdehAllocation {
  const floors = allocation.relay.map((r, n) => interference[r ?? 0][n]);
  // Heights are measured from the lowest floor, so that a little power is not lost beside much interference.
  const lowest = floors.reduce((least, floor) => Math.min(least, floor));
  const heights = floors.map((floor) => floor - lowest);
  let volume = totalPower;
  let level = Infinity;
  for (const [k, height] of heights.toSorted((a, b) => a - b).entries()) {
    if (height >= level) break;
    volume += height;
    level = volume / (k + 1);
  }
  return { ...allocation, relayPower: heights.map((height) => Math.max(0, level - height)) };
}
