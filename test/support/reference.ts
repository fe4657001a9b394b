import { describe, expect, it } from "vitest";
import { evaluate, exportModel, solve } from "../../src/index.js";
import { casesOf, expectAtMost, expectClose } from "./cases.js";
import { scratch } from "./files.js";
import { lackOutsideSolvers, outsideSolvers } from "./outside-solvers.js";

/** The checks of a problem against test/cases. `sizes` lists, for each exact method, the sizes it must prove, and `target` is what lagrangian must reach. */
export function matchesReference(problem, sizes, target) {
  for (const [method, proved] of Object.entries(sizes)) {
    it.each(casesOf(problem, proved))(`${method} proves $name`, async ({ instance, feasible, best }) => {
      const result = await solve(instance, method);
      expect(result.status).toBe(feasible ? "optimal" : "infeasible");
      if (feasible) expectClose(result.objective, best);
    });
  }

  for (const { name, instance, methods } of casesOf(problem)) {
    it.each(Object.entries(methods))(
      `%s gives the reference objective on ${name}`,
      async (method, expected) => {
        const result = await solve(instance, method);
        expect(result.status).toBe(expected.feasible ? "feasible" : "violated");
        expectClose(result.objective, expected.objective);
      },
    );
  }

  it.each(casesOf(problem, ["full"]))(
    "lagrangian is near the best known, and certifies it, on $name",
    async ({ instance, best }) => {
      const result = await solve(instance, "lagrangian");
      const weights = instance.weight?.reduce((a, b) => a + b);
      expectAtMost(
        weights ? 1 - Math.exp((result.objective - best) / weights) : 1 - result.objective / best,
        target.below,
      );
      expectAtMost(result.gap, target.gap);
      expectAtMost(best, result.bound);
      expect(evaluate(instance, JSON.parse(JSON.stringify(result))).bound).toBe(result.bound);
    },
  );

  const write = scratch();
  describe.skipIf(lackOutsideSolvers).each(["lp", "mps"])("exported as %s", (format) => {
    it.each(casesOf(problem, sizes.glpk))(
      "$name has the same optimum in glpsol and cbc",
      async ({ instance, feasible, best }) => {
        const file = write(`model.${format}`, await exportModel(instance, format));
        for (const solver of Object.values(outsideSolvers)) {
          if (feasible) expectClose(solver(file), format === "mps" ? -best : best, 1e-7);
          else expect(solver(file)).toBeNull();
        }
      },
    );
  });
}
