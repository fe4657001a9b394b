import { CLOSED_GAP } from "../../gap.js";
import { lagrangianMethod } from "../../lagrangian.js";
import { certifiedBound } from "../certificate.js";
import { evaluate } from "../evaluate.js";
import { quotaFault } from "../feasibility.js";
import { hungarian } from "../hungarian.js";
import type { SalemAllocation, SalemInstance } from "../instance.js";
import { allocationOf, routesOf } from "../routes.js";
import { priceSubchannels } from "./dual.js";
import { searchLinks } from "./search.js";

export const lagrangian = lagrangianMethod<SalemInstance, SalemAllocation>((instance, limits) => {
  const { deadline } = limits;
  const routes = routesOf(instance);
  if (quotaFault(routes)) return { allocation: null, proved: "infeasible" };
  const judged = (
    allocation: SalemAllocation,
  ): { allocation: SalemAllocation; objective: number; feasible: boolean } => {
    const { objective, violations } = evaluate(instance, allocation);
    return { allocation, objective, feasible: violations.length === 0 };
  };
  const rounds = judged(hungarian(instance, routes.strict));
  const largest = routes.weight.reduce(
    (most, weight, route) => Math.max(most, weight * routes.held[routes.buffer[route]]),
    0,
  );
  const unit = (rounds.objective * instance.frameTime || largest || 1) / routes.N;

  const priced = priceSubchannels(routes, unit, deadline);
  const perSecond = (prices: Float64Array): number[] =>
    Array.from(prices, (price) => price / instance.frameTime);
  const certificate = { subchannel: perSecond(priced.subchannel), node: perSecond(priced.node) };
  const bound = certifiedBound(instance, certificate);
  // No allocation is worth less than nothing.
  if (bound < (-1e-6 * unit) / instance.frameTime)
    return { allocation: null, proved: "infeasible", certificate };

  const searched = judged(allocationOf(routes, searchLinks(routes, priced, unit, limits)));
  const { allocation, objective, feasible } =
    rounds.feasible && !(searched.feasible && searched.objective >= rounds.objective) ? rounds : searched;
  return {
    allocation,
    bound,
    certificate,
    ...(feasible && bound - objective <= CLOSED_GAP * bound && { proved: "optimal" }),
  };
});
