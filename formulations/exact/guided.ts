import { signOf } from "../../solvers/linear-model.js";
import type { Formulation, Guide, Linearisation } from "../formulation.js";
import { Declined, type MethodContext, type Proposal } from "../method.js";
import { solveByMilp } from "./milp.js";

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
  const { certificate, ...first } = (await lagrangian?.run(instance, context)) ?? { allocation: null };
  if (first.proved) return first;
  const judged = first.allocation === null ? undefined : formulation.evaluate(instance, first.allocation);
  const guide: Guide<Allocation> | undefined =
    first.allocation !== null && judged?.violations.length === 0
      ? { allocation: first.allocation, objective: judged.objective, certificate }
      : undefined;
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
