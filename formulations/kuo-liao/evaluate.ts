import type { Evaluation, Metrics, Violation } from "../formulation.js";
import { exceeds, ROUNDING, show } from "../numeric/rounding.js";
import { sum } from "../numeric/sum.js";
import { isHard, type KuoLiaoAllocation, type KuoLiaoInstance, type KuoLiaoUser } from "./instance.js";

/** Section II-A: maximise Σ U_i(q_i r_i) subject to Σ r_i ≤ r_total and r_i ≥ 0. */
export function evaluate(instance: KuoLiaoInstance, { resource }: KuoLiaoAllocation): Evaluation {
  const { total } = instance;
  const violations: Violation[] = [];
  for (let i = 0; i < resource.length; i++) {
    if (resource[i] < -slack(total, true) / resource.length) {
      violations.push({ constraint: "non-negative", message: `user ${i} is given ${show(resource[i])}` });
    }
  }
  const whole = hasWholeData(instance);
  const used = sum(resource);
  if (exceeds(used, total, slack(total, whole))) {
    const message = `the users are given ${show(used)}, which is ${show(used - total)} more than the total of ${show(total)}`;
    violations.push({ constraint: "total", message });
  }
  return { objective: sum(utilities(instance, resource, whole)), violations };
}

export function metrics(instance: KuoLiaoInstance, { resource }: KuoLiaoAllocation): Metrics {
  const { users } = instance;
  const utility = utilities(instance, resource, hasWholeData(instance));
  const over = (hard: boolean, values: ArrayLike<number>): number =>
    users.reduce((total, user, i) => (isHard(user) === hard ? total + values[i] : total), 0);
  return {
    hardServed: over(true, utility.map(Math.sign)),
    hardResource: over(true, resource),
    elasticResource: over(false, resource),
    hardUtility: over(true, utility),
    elasticUtility: over(false, utility),
  };
}

function utilities({ users }: KuoLiaoInstance, resource: readonly number[], whole: boolean): Float64Array {
  const worth = ({ quality, utility }: KuoLiaoUser, r: number): number => {
    const theta = quality * Math.max(r, 0);
    switch (utility.kind) {
      case "step": {
        const forgiven = Math.min(
          ROUNDING * utility.demand,
          whole ? (quality * PART_OF_A_UNIT) / users.length : Infinity,
        );
        return exceeds(utility.demand, theta, forgiven) ? 0 : utility.value;
      }
      case "exponential":
        return utility.weight * -Math.expm1(-theta / utility.scale);
      case "log":
        return utility.weight * Math.log1p(theta / utility.scale);
      case "concave":
        return utility.value(theta);
    }
  };
  const values = new Float64Array(users.length);
  for (let i = 0; i < users.length; i++) values[i] = worth(users[i], resource[i]);
  return values;
}

/** On whole-number data all that is forgiven, added up, stays below one unit of resource. */
const PART_OF_A_UNIT = 0.25;

function slack(total: number, whole: boolean): number {
  return Math.min(ROUNDING * total, whole ? PART_OF_A_UNIT : Infinity);
}

function hasWholeData({ total, users }: KuoLiaoInstance): boolean {
  const isWhole = (user: KuoLiaoUser): boolean =>
    !isHard(user) || user.quality === 0 || Number.isInteger(user.utility.demand / user.quality);
  return Number.isSafeInteger(total) && users.some(isHard) && users.every(isWhole);
}
