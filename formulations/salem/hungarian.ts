import { assign, UNASSIGNED } from "../../solvers/assignment.js";
import { allowed } from "../numeric/rounding.js";
import { AccessDemands } from "./demands.js";
import { mayRoute, type SalemAllocation, type SalemInstance, type SalemLink, sizesOf } from "./instance.js";
import { largestDifference } from "./routes.js";

/**
 * Section III-B. Each round gives every node that has a positive demand one subchannel, by an assignment on
 * the demands (8) and (9), and then lowers the queues by (10). With `strict`, a link is offered only if it fits
 * what (7) has left of its queue, and a feeder keeps the κ that the frame began with.
 */
export function hungarian(instance: SalemInstance, strict: boolean): SalemAllocation {
  const { accessRate, feederRate, frameTime } = instance;
  const { M, K, N } = sizesOf(instance);
  const queue = new Float64Array((M + 1) * K);
  for (let m = 0; m <= M; m++) for (let k = 0; k < K; k++) queue[m * K + k] = instance.queue[m][k];
  /** The fastest link that each buffer may still use, in b/s. */
  const fastest = queue.map((bits, b) =>
    !mayRoute(instance, b % K, Math.floor(b / K)) ? -1 : strict ? allowed(bits) / frameTime : Infinity,
  );
  const kappa = new Int32Array(M + 1);

  const access = new AccessDemands(instance, queue, fastest);

  const links = new Array<SalemLink | null>(N).fill(null);
  const free = new Int32Array(N).map((_, n) => n);
  const cost = new Float64Array((M + 1) * N);
  const [receiver, feeds] = [new Int32Array((M + 1) * N), new Int32Array(N)];
  for (let round = 0, U = N; U > 0; round++) {
    for (let m = 0; m <= M; m++) access.fill(m, free, U, cost, receiver);
    feeds.fill(0);
    for (let relay = 1; relay <= M; relay++) {
      if (round === 0 || !strict) kappa[relay] = largestDifference(instance, relay, queue);
      const k = kappa[relay];
      const difference = k < 0 ? 0 : queue[k] - queue[relay * K + k];
      const rates = feederRate[relay - 1];
      for (let u = 0; u < U && difference > 0; u++) {
        const rate = rates[free[u]];
        if (-rate * difference >= cost[u] || rate > fastest[k]) continue;
        cost[u] = -rate * difference;
        feeds[u] = relay;
      }
    }

    const chosen = assign(cost, M + 1, U) as Int32Array;
    for (let m = 0; m <= M; m++) {
      const u = chosen[m];
      if (u === UNASSIGNED || cost[m * U + u] === 0) continue;
      const n = free[u];
      const relay = m === 0 ? feeds[u] : 0;
      const user = relay > 0 ? kappa[relay] : receiver[m * U + u];
      const rate = relay > 0 ? feederRate[relay - 1][n] : accessRate[m][user][n];
      links[n] = relay > 0 ? { node: 0, relay, user } : { node: m, user };
      queue[m * K + user] = Math.max(0, queue[m * K + user] - Math.floor(rate * frameTime));
      fastest[m * K + user] -= rate;
    }
    const before = U;
    U = 0;
    for (let u = 0; u < before; u++) if (links[free[u]] === null) free[U++] = free[u];
    if (U === before) break;
  }
  return { links };
}
