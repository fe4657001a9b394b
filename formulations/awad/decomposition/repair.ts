import { type Cell, copyOf, type Loading, usageOf } from "../cell.js";

/**
 * Makes an iterate feasible by taking away, never by improving. A subscriber with no rate is given its
 * subcarrier in `least`. Then, while a cap or a budget is exceeded, the level goes that costs the least utility
 * for what it frees. If nothing more can go, the result is `least` itself.
 */
export function repair(cell: Cell, iterate: Loading, least: Loading): Loading {
  const { S, N, K, power, budget, budgetOf, cap, classOf } = cell;
  const loading = copyOf(iterate);
  const { owner, level } = loading;
  for (let changed = true; changed; ) {
    const { levels } = usageOf(cell, loading);
    const n = least.level.findIndex((k, at) => k > 0 && levels[least.owner[at]] === 0);
    changed = n >= 0;
    if (changed) [owner[n], level[n]] = [least.owner[n], 1];
  }

  const { levels, classLevels, spent } = usageOf(cell, loading);
  const saved = (n: number): number => {
    const at = (n * S + owner[n]) * (K + 1) + level[n];
    return power[at] - power[at - 1];
  };
  // Each subscriber's levels, cheapest first: its dearest is always the one to go.
  const stacks = Array.from(levels, (): { n: number; saving: number }[] => []);
  for (let n = 0; n < N; n++) {
    const top = level[n];
    for (level[n] = 1; level[n] <= top; level[n]++) stacks[owner[n]].push({ n, saving: saved(n) });
    level[n] = top;
  }
  for (const stack of stacks) stack.sort((a, b) => a.saving - b.saving);

  for (;;) {
    const l = classLevels.findIndex((used, at) => used > cap[at]);
    const b = spent.findIndex((used, at) => used > budget[at]);
    if (l < 0 && b < 0) return loading;
    let [loser, cheapest] = [-1, Infinity];
    for (const [s, stack] of stacks.entries()) {
      if (levels[s] <= cell.least || (l >= 0 ? classOf[s] !== l : budgetOf[s] !== b)) continue;
      const loss =
        (cell.utility(s, levels[s]) - cell.utility(s, levels[s] - 1)) /
        (l >= 0 ? 1 : stack[stack.length - 1].saving);
      if (loss < cheapest) [loser, cheapest] = [s, loss];
    }
    const dropped = stacks[loser]?.pop();
    if (!dropped) return least;
    level[dropped.n]--;
    levels[loser]--;
    classLevels[classOf[loser]]--;
    spent[budgetOf[loser]] -= dropped.saving;
  }
}
