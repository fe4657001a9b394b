import { signOf } from "../../solvers/linear-model.js";
import type { Formulation, Guide, Linearisation } from "../formulation.js";
import { Declined, type MethodContext, type Proposal } from "../method.js";
import { solveByMilp } from "./milp.js";

/** A better allocation rules out more, so the search runs again this much longer, if that fits in this share of the time. */
const LONGER = 10;
const LONGER_SHARE = 0.2;

/**
 * The default `exact`. `lagrangian` gives an allocation and prices; HiGHS starts from that allocation, on the
 * variables that the prices do not rule out. Whichever of the two has the better end of the bracket gives it.
 */
export async function solveGuided<Instance, Allocation>(
  formulation: Formulation<Instance, Allocation>,
  instance: Instance,
  context: MethodContext,
): Promise<Proposal<Allocation>> {
  const sign = signOf(formulation.sense);
  const lagrangian = formulation.methods.find(({ name }) => name === "lagrangian");
  const priced = async (effort: number): Promise<Proposal<Allocation>> =>
    (await lagrangian?.run(instance, { ...context, parameters: { effort } })) ?? { allocation: null };
  const guideOf = ({ allocation, certificate }: Proposal<Allocation>): Guide<Allocation> | undefined => {
    if (allocation === null) return undefined;
    const { objective, violations } = formulation.evaluate(instance, allocation);
    return violations.length === 0 ? { allocation, objective, certificate } : undefined;
  };

  const start = performance.now();
  const first = await priced(1);
  if (first.proved) return first;
  let guide = guideOf(first);
  const now = performance.now();
  if (lagrangian && LONGER * (now - start) < LONGER_SHARE * (context.deadline - now)) {
    const longer = guideOf(await priced(LONGER));
    if (longer && !(guide && sign * guide.objective >= sign * longer.objective)) guide = longer;
  }
  const fallback = { allocation: guide?.allocation ?? null, bound: first.bound };

  let linearisation: Linearisation<Allocation> | undefined;
  try {
    linearisation = formulation.linearise?.(instance, guide);
  } catch (error) {
    if (!(error instanceof Declined && lagrangian)) throw error;
    return { ...fallback, message: error.message };
  }
  if (!linearisation) return fallback;
  const { proposal } = await solveByMilp(
    formulation,
    instance,
    linearisation,
    "highs",
    context.deadline,
    guide,
  );
  if (proposal.proved) return proposal;
  const bounds = [proposal.bound, first.bound].filter((bound) => typeof bound === "number");
  return {
    ...proposal,
    bound: bounds.length > 0 ? sign * Math.min(...bounds.map((bound) => sign * bound)) : null,
  };
}
