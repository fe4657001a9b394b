import * as jslpModule from "javascript-lp-solver";
import { type Backend, costOf, type Report, type StandardForm, stopped } from "./backend.js";

/** Its tableau is dense, and it keeps a copy: 16 bytes a cell. */
const MAX_CELLS = 2e7;
const PRECISION = 1e-9;

interface Solver {
  Solve(
    model: jslpModule.Model,
    precision: number,
    full: true,
  ): { feasible: boolean; bounded: boolean; solutionSet: Record<string, number> };
  lastSolvedModel: { messages: unknown[] };
}

/** x = origin + Σ direction·part with every part ≥ 0, since the solver mishandles free variables. */
interface Substitution {
  readonly origin: number;
  readonly parts: readonly (readonly [name: string, direction: number])[];
}

export async function load(): Promise<Backend> {
  const solver = jslpModule.default as unknown as Solver;

  return (form, seconds, publish) => {
    const end = Date.now() + 1000 * seconds;
    const columns = form.cost.length;
    if (columns * (columns + 2 * form.rowLower.length) > MAX_CELLS) {
      return stopped("failed", `${columns} variables are too many for the dense tableau of jslp; use highs`);
    }
    const substitutions = Array.from(form.lower, (lower, j) => substitution(j, lower, form.upper[j]));
    const model = translate(form, substitutions);

    const run = (ints: Record<string, 1>): Report => {
      const options = { presolve: false, timeout: Math.max(1, end - Date.now()) };
      const { feasible, bounded, solutionSet } = solver.Solve({ ...model, ints, options }, PRECISION, true);
      const values = Float64Array.from(substitutions, ({ origin, parts }) =>
        parts.reduce((x, [name, direction]) => x + direction * (solutionSet[name] ?? 0), origin),
      );
      // After a timeout or a cycle its answer looks like any other, and a cycling node is called infeasible.
      if (Date.now() >= end) return { ...stopped("time-limit"), values: feasible ? values : null };
      if (solver.lastSolvedModel.messages.length > 0) {
        return {
          ...stopped("imprecise", "the simplex method of jslp cycled"),
          values: feasible ? values : null,
        };
      }
      if (!feasible) return stopped("infeasible");
      return bounded ? { termination: "optimal", values, bound: costOf(form, values) } : stopped("unbounded");
    };

    const root = run({});
    if (root.termination !== "optimal" || !form.integer.includes(1)) return root;
    publish({ bound: root.bound });
    const integers = substitutions.flatMap(({ parts }, j) => (form.integer[j] ? parts : []));
    const search = run(Object.fromEntries(integers.map(([name]) => [name, 1])));
    return { ...search, bound: Math.min(search.bound, root.bound) };
  };
}

function substitution(j: number, lower: number, upper: number): Substitution {
  const [up, down] = [[`p${j}`, 1] as const, [`n${j}`, -1] as const];
  if (lower > -Infinity) return { origin: lower, parts: [up] };
  return upper < Infinity ? { origin: upper, parts: [down] } : { origin: 0, parts: [up, down] };
}

function translate(form: StandardForm, substitutions: readonly Substitution[]): jslpModule.Model {
  const variables: Record<string, Record<string, number>> = {};
  const constraints: Record<string, { min?: number; max?: number }> = {};
  for (const [j, { parts }] of substitutions.entries()) {
    for (const [name, direction] of parts) variables[name] = { objective: direction * form.cost[j] };
    const width = form.upper[j] - form.lower[j];
    if (width === Infinity) continue;
    variables[parts[0][0]][`u${j}`] = 1;
    constraints[`u${j}`] = { max: width };
  }
  for (const [i, lower] of form.rowLower.entries()) {
    let constant = 0;
    for (let k = form.starts[i]; k < form.starts[i + 1]; k++) {
      const { origin, parts } = substitutions[form.indices[k]];
      constant += form.coefficients[k] * origin;
      for (const [name, direction] of parts) variables[name][`r${i}`] = direction * form.coefficients[k];
    }
    constraints[`r${i}`] = {
      ...(lower > -Infinity && { min: lower - constant }),
      ...(form.rowUpper[i] < Infinity && { max: form.rowUpper[i] - constant }),
    };
  }
  return { optimize: "objective", opType: "max", variables, constraints };
}
