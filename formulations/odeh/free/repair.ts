import { BITS, type Links, type Powers, subscriberOf } from "./relaxation.js";

/** The rate of one subcarrier at these shares of the two budgets. */
export function rateAt(
  { first, second, ceiling }: Links,
  link: number,
  source: number,
  relay: number,
): number {
  const [a, b] = [source / first[link] ** 2, relay / second[link] ** 2];
  return ceiling[link] > 0 ? BITS * Math.log1p((a * b) / (a + b + 1)) : 0;
}

/**
 * Powers that meet the minimum rates on the same links, if scaling finds any. A subscriber who falls short has
 * its powers raised until it just does not, and is then left alone; the others share what remains.
 */
export function repair(links: Links, given: Powers): Powers | undefined {
  const { link } = given;
  const [source, relay] = [given.sourcePower.slice(), given.relayPower.slice()];
  const owned = Array.from(links.need, (): number[] => []);
  for (const [n, index] of link.entries()) owned[subscriberOf(links, index)].push(n);
  const rateOf = (s: number, factor: number): number =>
    owned[s].reduce((rate, n) => rate + rateAt(links, link[n], factor * source[n], factor * relay[n]), 0);
  const settled = new Set<number>();

  for (;;) {
    for (const power of [source, relay]) {
      const [fixed, loose] = [true, false].map((wanted) =>
        [...link.keys()].filter((n) => settled.has(subscriberOf(links, link[n])) === wanted),
      );
      const [taken, asked] = [fixed, loose].map((group) => group.reduce((total, n) => total + power[n], 0));
      if (taken > 1) return undefined;
      if (asked > 0) for (const n of loose) power[n] *= (1 - taken) / asked;
    }
    const short = [...owned.keys()].filter((s) => !settled.has(s) && rateOf(s, 1) < links.need[s]);
    if (short.length === 0) return { link, sourcePower: source, relayPower: relay };
    for (const s of short) {
      if (owned[s].length === 0) return undefined;
      if (rateOf(s, 1) === 0) {
        const n = owned[s].reduce((best, other) =>
          links.ceiling[link[other]] > links.ceiling[link[best]] ? other : best,
        );
        // The split between the hops that is cheapest when both budgets have one price.
        [source[n], relay[n]] = [links.first, links.second].map(
          (cost) => cost[link[n]] / (links.first[link[n]] + links.second[link[n]]) / links.N,
        );
      }
      let [low, high] = [-30, 30];
      for (let step = 0; step < 36; step++) {
        const middle = (low + high) / 2;
        if (rateOf(s, Math.exp(middle)) < links.need[s]) low = middle;
        else high = middle;
      }
      for (const power of [source, relay]) for (const n of owned[s]) power[n] *= Math.exp(high);
      settled.add(s);
    }
  }
}
