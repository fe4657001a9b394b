import { describe, expect, it } from "vitest";
import { writeLp } from "../../solvers/formats/lp.js";
import { writeMps } from "../../solvers/formats/mps.js";
import { scratch } from "../support/files.js";
import { lackOutsideSolvers, outsideSolvers } from "../support/outside-solvers.js";
import { forAll } from "../support/property.js";
import { enumerate, integerPrograms, model, WORKED } from "./models.js";

const write = scratch();
const writers = { lp: writeLp, mps: writeMps };
const pairs = Object.keys(outsideSolvers).flatMap((solver) =>
  Object.keys(writers).map((format) => [solver, format]),
);
/** glpsol has the faults of glpk.js on these, whatever the file says. */
const GLPK_FAULTS = /small bound|big-M|0\.9 ≤/;

describe.skipIf(lackOutsideSolvers).each(pairs)("%s reads %s", (solver, format) => {
  const expectOptimum = (given, optimum) => {
    const found = outsideSolvers[solver](
      write(`model.${format}`, writers[format](given, ["a\nEnd\rENDATA"])),
    );
    if (optimum === null) expect(found).toBeNull();
    else expect(found).toBeCloseTo(format === "mps" && given.sense === "maximize" ? -optimum : optimum, 6);
  };

  it.each(WORKED.filter(([name]) => solver !== "glpsol" || !GLPK_FAULTS.test(name)))(
    "with %s",
    (_, given, optimum) => expectOptimum(given, optimum),
  );

  it("with the optimum that enumeration finds", () =>
    forAll(40, integerPrograms, (given) => expectOptimum(given, enumerate(given))));
});

it.each(Object.values(writers))("keeps every digit, and names that differ", (writer) => {
  const text = writer(model("minimize", { "a b": { cost: 0.1 + 0.2 }, "a-b": { cost: 1e-7 } }));
  expect(text).toMatch(/0\.30000000000000004/);
  expect(new Set(text.match(/\ba_b\w*/g)).size).toBe(2);
});
