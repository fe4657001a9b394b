import { z } from "zod";
import type { Formulation } from "../../formulations/formulation.js";
import { version } from "../../formulations/schema.js";
import type { Formulation as OwnFormulation } from "./types.js";

/** Fills in what a user's formulation leaves out, and guards the two mistakes that would give a wrong optimum. */
export function complete(own: OwnFormulation): Formulation {
  const { name, sense, generator } = own;
  return {
    name,
    sense,
    title: own.title ?? "from a plug-in",
    source: own.source ?? "",
    objective: own.objective ?? "the objective",
    schema: (own.schema as z.ZodObject).safeExtend({ problem: z.literal(name), version }),
    allocationSchema: (instance) => own.allocationSchema?.(instance) ?? z.json(),
    generator: {
      parameters: generator.parameters as z.ZodObject,
      sizes: { tiny: {}, small: {}, paper: {}, ...generator.sizes },
      generate: (parameters, random) => ({
        problem: name,
        ...(generator.generate(parameters, random) as object),
      }),
    },
    describe: (instance) => own.describe?.(instance) ?? "an instance",
    evaluate(instance, allocation) {
      const evaluation = own.evaluate(instance, allocation);
      if (typeof evaluation?.objective === "number" && Array.isArray(evaluation.violations))
        return evaluation;
      throw new Error(`evaluate of ${name} must return { objective, violations }`);
    },
    metrics: own.metrics?.bind(own),
    enumerate: own.enumerate?.bind(own),
    linearise:
      own.linearise &&
      ((instance) => {
        const linearisation = own.linearise?.(instance);
        if (linearisation?.model?.sense === sense) return linearisation;
        throw new Error(
          `linearise of ${name} must return { model, decode }, and the model's sense must be ${sense}`,
        );
      }),
    methods: [],
  };
}
