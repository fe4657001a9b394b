/** The search is cut short at this many branches from one node, or this many nodes in all. */
const WIDTH = 5;
const MAX_NODES = 60;
const UNLIKE = 0.95;

/**
 * The links that one buffer buys at given prices, by a short depth-first search in order of yield, the profit
 * for each bit. It only steers the prices: the bound comes from the certificate, so a miss costs no validity.
 */
export class BufferKnapsack {
  /** After `solve`, the first `bought` entries are the ids of the links to buy. */
  readonly best: Int32Array;
  bought = 0;
  /** After `solve`, the yield at which the links in order first overfill the buffer; 0 if they never do. */
  breakYield = 0;
  private count = 0;
  private readonly order: Int32Array;
  private readonly id: Int32Array;
  private readonly bits: Float64Array;
  private readonly profit: Float64Array;
  private readonly weight: Float64Array;
  private readonly yields: Float64Array;
  private readonly path: Int32Array;
  private bestProfit = 0;
  private nodes = 0;

  /** In a strict frame the links must fit the queue. In a partial one the last may run short. */
  constructor(
    private readonly strict: boolean,
    most: number,
  ) {
    [this.order, this.id, this.best, this.path] = Array.from({ length: 4 }, () => new Int32Array(most));
    [this.bits, this.profit, this.weight, this.yields] = Array.from(
      { length: 4 },
      () => new Float64Array(most),
    );
  }

  /** Keeps the `most` links of the highest yield. */
  add(id: number, bits: number, weight: number, profit: number, most: number): void {
    const { order, yields } = this;
    const perBit = profit / (bits + 1e-100);
    const full = this.count === most;
    if (full && perBit <= yields[order[most - 1]]) return;
    const item = full ? order[most - 1] : this.count++;
    this.id[item] = id;
    this.bits[item] = bits;
    this.weight[item] = weight;
    this.profit[item] = profit;
    yields[item] = perBit;
    let at = this.count - 1;
    for (; at > 0 && yields[order[at - 1]] < perBit; at--) order[at] = order[at - 1];
    order[at] = item;
  }

  /** Returns the profit, and forgets the links. */
  solve(capacity: number): number {
    this.bestProfit = this.bought = this.nodes = this.breakYield = 0;
    for (let at = 0, left = capacity; at < this.count && this.breakYield === 0; at++) {
      left -= this.bits[this.order[at]];
      if (left < 0) this.breakYield = this.yields[this.order[at]];
    }
    this.descend(0, 0, capacity, 0);
    this.count = 0;
    return this.bestProfit;
  }

  private descend(from: number, depth: number, left: number, profit: number): void {
    const { order, bits, count } = this;
    let width = WIDTH;
    let leaf = true;
    let [smallest, richest] = [Infinity, 0];
    for (let at = from; at < count; at++) {
      const item = order[at];
      if (profit + this.yields[item] * left <= this.bestProfit) break;
      this.path[depth] = this.id[item];
      if (bits[item] > left) {
        if (!this.strict)
          this.record(depth + 1, profit + this.profit[item] - this.weight[item] * (bits[item] - left));
      } else if (width > 0 && (leaf || this.nodes++ < MAX_NODES)) {
        // Feeder links are nearly all alike, so a branch is spent only on one that is smaller or earns more.
        if (bits[item] > UNLIKE * smallest && UNLIKE * this.profit[item] < richest) continue;
        smallest = Math.min(smallest, bits[item]);
        richest = Math.max(richest, this.profit[item]);
        width--;
        leaf = false;
        this.descend(at + 1, depth + 1, left - bits[item], profit + this.profit[item]);
      } else if (this.strict) break;
    }
    if (leaf) this.record(depth, profit);
  }

  private record(depth: number, profit: number): void {
    if (profit <= this.bestProfit) return;
    this.bestProfit = profit;
    this.bought = depth;
    for (let at = 0; at < depth; at++) this.best[at] = this.path[at];
  }
}
