import fc from "fast-check";
import { expect, it } from "vitest";
import { argsortDescending } from "../../solvers/argsort.js";
import { solveKnapsack } from "../../solvers/knapsack/solve-knapsack.js";
import { expectAtMost } from "../support/cases.js";
import { forAll } from "../support/property.js";

const problemOf = (items, capacity) => ({
  profit: Float64Array.from(items, ([profit]) => profit),
  weight: Float64Array.from(items, ([, weight]) => weight),
  capacity,
});
const total = (values, chosen) => values.reduce((sum, value, j) => sum + value * chosen[j], 0);

it("agrees with the textbook table over capacities", () => {
  const item = fc.tuple(fc.integer({ min: 1, max: 200 }), fc.nat(12), fc.boolean());
  return forAll(
    200,
    fc.tuple(fc.array(item, { maxLength: 150, size: "max" }), fc.nat(5000)),
    ([drawn, capacity]) => {
      // Profits close to weights keep the front large, so that its trail has to be compacted.
      const items = drawn.map(([weight, extra, tied]) => [weight + (tied ? 10 : extra), weight]);
      const best = new Float64Array(capacity + 1);
      for (const [profit, weight] of items) {
        for (let c = capacity; c >= weight; c--) best[c] = Math.max(best[c], best[c - weight] + profit);
      }
      const problem = problemOf(items, capacity);
      const { chosen, objective, termination } = solveKnapsack(problem);
      expect([termination, objective, total(problem.profit, chosen)]).toEqual([
        "optimal",
        best[capacity],
        best[capacity],
      ]);
      expect(total(problem.weight, chosen)).toBeLessThanOrEqual(capacity);
    },
  );
});

it("gives a feasible choice and a bound when time runs out", () => {
  const problem = problemOf(
    [
      [10, 6],
      [8, 5],
      [8, 5],
    ],
    10,
  );
  const { chosen, bound, termination } = solveKnapsack(problem, 0);
  expect(termination).toBe("time-limit");
  expect(total(problem.weight, chosen)).toBeLessThanOrEqual(10);
  expectAtMost(16, bound);
});

it("sorts as a stable comparison sort does, on either side of the switch to radix sort", () =>
  forAll(
    20,
    fc.tuple(
      fc.array(fc.oneof(fc.double({ noNaN: true }), fc.double({ min: 1, max: 1.00001, noNaN: true })), {
        minLength: 1,
        maxLength: 300,
        size: "max",
      }),
      fc.constantFrom(50, 3000),
    ),
    ([values, n]) => {
      const keys = Float64Array.from({ length: n }, (_, i) => values[(i * 7919) % values.length]);
      const expected = [...keys.keys()].sort((i, j) => Number(keys[j] > keys[i]) - Number(keys[j] < keys[i]));
      expect([...argsortDescending(keys)]).toEqual(expected);
    },
  ));
