import { CLOSED_GAP } from "../../gap.js";
import { halfwayTo, lagrangianMethod } from "../../lagrangian.js";
import { allocationOf, cellOf, usageOf } from "../cell.js";
import { gap } from "../evaluate.js";
import { leastLoading } from "../feasibility.js";
import type { AwadAllocation, AwadInstance } from "../instance.js";
import { certificateOf, firstPrices } from "../prices.js";
import { bestPrices } from "./dual.js";
import { searchLoading } from "./search.js";

/** Below this share of its first guess, the price of power no longer says who should have a subcarrier. */
const FAINT = 2e-3;

export const lagrangian = lagrangianMethod<AwadInstance, AwadAllocation>((instance, limits) => {
  const deadline = halfwayTo(limits.deadline);
  const cell = cellOf(instance);
  const least = leastLoading(cell);
  if (typeof least === "string") return { allocation: null, proved: "infeasible" };
  const priced = bestPrices(cell, deadline);
  const { prices, bound } = priced;
  // Where the caps leave power to spare, a token price on it picks the thriftiest of the many optima.
  const floor = firstPrices(cell).power.map((price) => FAINT * price);
  const guiding = prices.power.some((price, b) => price < floor[b])
    ? bestPrices(cell, deadline, floor, prices)
    : priced;

  const found =
    searchLoading(cell, guiding, least, limits) ?? searchLoading(cell, guiding, least, limits, true) ?? least;
  const loading = usageOf(cell, found).utility >= usageOf(cell, least).utility ? found : least;
  const { utility } = usageOf(cell, loading);
  return {
    allocation: allocationOf(loading),
    bound,
    certificate: certificateOf(prices, instance.rateStep),
    ...((utility >= bound || gap(instance, utility, bound) <= CLOSED_GAP) && { proved: "optimal" }),
  };
});
