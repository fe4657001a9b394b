import { argsortDescending, inOrder } from "../../solvers/argsort.js";
import { efficiencies } from "../../solvers/knapsack/problem.js";
import { Declined } from "../method.js";
import { sum } from "../numeric/sum.js";
import { allocate, divisible, poolOf } from "./cell.js";
import { biddersOf } from "./elastic/bidders.js";
import type { Pool } from "./elastic/pool.js";
import { tablePool } from "./elastic/table.js";
import { type HardUsers, hardUsers } from "./hard-users.js";
import type { KuoLiaoAllocation, KuoLiaoInstance } from "./instance.js";

const MAX_TABLE_ENTRIES = 2e8;

/** Step 2: the queue, in descending order of U_M q / r_M. */
function queueOf({ value, need }: HardUsers): Int32Array {
  return argsortDescending(efficiencies(value, need));
}

/** Section II-B. With `strictFit`, step 5 is read as printed: a user who fits exactly is passed over. */
export function hq(instance: KuoLiaoInstance, strictFit = false): KuoLiaoAllocation {
  const hard = hardUsers(instance);
  const served = new Uint8Array(hard.user.length);
  const excess = hard.capacity - instance.total;
  let residue = strictFit ? instance.total - excess : hard.capacity;
  const queue = queueOf(hard);
  for (let place = 0; place < queue.length; place++) {
    const k = queue[place];
    if (strictFit ? residue > hard.need[k] : residue >= hard.need[k]) {
      served[k] = 1;
      residue -= hard.need[k];
    }
  }
  return allocate(instance, hard, served);
}

/** Section II-C: every user who gets anything has the same marginal utility. */
export function elastic(instance: KuoLiaoInstance): KuoLiaoAllocation {
  return allocate(instance, hardUsers(instance), [], poolOf(instance));
}

/** Section II-D. */
export function mixed(instance: KuoLiaoInstance): KuoLiaoAllocation {
  return mixedWith(instance, poolOf(instance));
}

/** Section II-D on the tables of II-E. */
export function mixedTable(instance: KuoLiaoInstance, M: number): KuoLiaoAllocation {
  const bidders = biddersOf(instance);
  if (bidders.length * M > MAX_TABLE_ENTRIES) {
    throw new Declined(
      `the tables would have ${bidders.length * M} entries, and the limit is ${MAX_TABLE_ENTRIES}`,
    );
  }
  return mixedWith(instance, bidders.length > 0 ? tablePool(bidders, instance.total, M) : undefined);
}

function mixedWith(instance: KuoLiaoInstance, pool?: Pick<Pool, "value" | "share">): KuoLiaoAllocation {
  const hard = hardUsers(instance);
  const served = new Uint8Array(hard.user.length);
  const excess = hard.capacity - instance.total;
  let residue = hard.capacity;
  let pooled = pool?.value(instance.total) ?? 0;
  const queue = queueOf(hard);
  const [need, value] = [inOrder(hard.need, queue), inOrder(hard.value, queue)];
  for (let place = 0; place < queue.length; place++) {
    if (residue < need[place]) continue;
    // Step 6: ΔU = U_M − ∫ u_Σ over the resource that the pool would lose.
    const pooledAfter = pool?.value(residue - need[place] - excess) ?? 0;
    if (value[place] - (pooled - pooledAfter) <= 0) break;
    served[queue[place]] = 1;
    residue -= need[place];
    pooled = pooledAfter;
  }
  return allocate(instance, hard, served, pool);
}

/** The baselines of Fig. 9: shares in proportion to q^α, among the users of non-zero quality. */
export function proportional({ total, users }: KuoLiaoInstance, alpha: number): KuoLiaoAllocation {
  // Measured from the user with the largest share, so that q^α cannot overflow.
  const reference = users.reduce(
    (held, { quality }) => (quality > 0 && (held === 0 || quality < held === alpha < 0) ? quality : held),
    0,
  );
  const shares = users.map(({ quality }) => (quality > 0 ? (quality / reference) ** alpha : 0));
  const all = sum(shares);
  return { resource: shares.map((share) => (share > 0 ? (divisible(total) * share) / all : 0)) };
}
