import { CLOSED_GAP } from "../../gap.js";
import { halfwayTo, type SearchLimits } from "../../lagrangian.js";
import type { Proposal } from "../../method.js";
import { sum } from "../../numeric/sum.js";
import type { OdehAllocation, OdehInstance } from "../instance.js";
import { infeasibleBelow, priceMinimumRates } from "./prices.js";
import { allocationOf, fewestSubcarriers, rateTable, shortage } from "./rates.js";
import { searchOwners } from "./search.js";

export const OVERLOADED =
  "the minimum rates could not all be met even if subscribers could share subcarriers";

/** Prices on the minimum rates give the bound, and a search near the priced allocation meets the minima. */
export function equalPowerLagrangian(instance: OdehInstance, limits: SearchLimits): Proposal<OdehAllocation> {
  const deadline = halfwayTo(limits.deadline);
  const table = rateTable(instance);
  const { S, rate, need } = table;
  const fewest = fewestSubcarriers(table);
  if (shortage(table, fewest)) return { allocation: null, proved: "infeasible" };
  const plain = priceMinimumRates(table, deadline);
  const { value: bound, prices } = priceMinimumRates(table, deadline, { fewest, from: plain });
  const certificate = { minRate: [...prices.subarray(0, S)], subcarriers: [...prices.subarray(S)] };
  if (bound < infeasibleBelow(need))
    return { allocation: null, proved: "infeasible", certificate, message: OVERLOADED };

  const searched = (
    mu: Float64Array,
    nu?: Float64Array,
  ): { owner: Int32Array; achieved: Float64Array; feasible: boolean } => {
    const owner = searchOwners(table, mu, limits, nu);
    const achieved = new Float64Array(S);
    for (const [n, s] of owner.entries()) achieved[s] += rate[n * S + s];
    return { owner, achieved, feasible: achieved.every((got, s) => got >= need[s]) };
  };
  // The prices of rate alone guide the search better, unless whole subcarriers are what is scarce.
  const byRate = searched(plain.prices);
  const { owner, achieved, feasible } = byRate.feasible
    ? byRate
    : searched(prices.subarray(0, S), prices.subarray(S));
  const closed = feasible && bound - sum(achieved) <= CLOSED_GAP * bound;
  return {
    allocation: allocationOf(instance, table, owner),
    bound,
    certificate,
    ...(closed && { proved: "optimal" }),
  };
}
