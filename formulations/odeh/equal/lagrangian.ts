import { CLOSED_GAP } from "../../gap.js";
import type { SearchLimits } from "../../lagrangian.js";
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
  const { deadline } = limits;
  const table = rateTable(instance);
  const { S, rate, need } = table;
  const fewest = fewestSubcarriers(table);
  if (shortage(table, fewest)) return { allocation: null, proved: "infeasible" };
  const plain = priceMinimumRates(table, deadline);
  const { value: bound, prices } = priceMinimumRates(table, deadline, { fewest, from: plain });
  const certificate = { minRate: [...prices.subarray(0, S)], subcarriers: [...prices.subarray(S)] };
  if (bound < infeasibleBelow(need))
    return { allocation: null, proved: "infeasible", certificate, message: OVERLOADED };

  const owner = searchOwners(table, plain.prices, limits);
  const achieved = new Float64Array(S);
  for (const [n, s] of owner.entries()) achieved[s] += rate[n * S + s];
  const feasible = achieved.every((got, s) => got >= need[s]);
  const closed = feasible && bound - sum(achieved) <= CLOSED_GAP * bound;
  return {
    allocation: allocationOf(instance, table, owner),
    bound,
    certificate,
    ...(closed && { proved: "optimal" }),
  };
}
