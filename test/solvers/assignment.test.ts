import fc from "fast-check";
import { expect, it } from "vitest";
import { assign } from "../../solvers/assignment.js";
import { between, exactly, forAll } from "../support/property.js";

/** The least cost of pairing every row of a wide matrix, by trying each column for each row. */
function least(matrix, row = 0, taken = []) {
  if (row === matrix.length) return 0;
  return Math.min(
    ...matrix[row].map((cost, j) =>
      taken.includes(j) ? Infinity : cost + least(matrix, row + 1, [...taken, j]),
    ),
  );
}

const entries = fc.constantFrom(
  between(-9, 9),
  fc.integer({ min: -2, max: 2 }),
  fc.oneof(fc.nat(5), fc.constant(Infinity)),
);
const sides = fc.integer({ min: 1, max: 6 });

it("agrees with enumeration on wide, tall, tied and partly forbidden matrices", () =>
  forAll(
    1500,
    fc.tuple(sides, sides, entries).chain(([rows, columns, entry]) => exactly(rows, exactly(columns, entry))),
    (matrix) => {
      const [rows, columns] = [matrix.length, matrix[0].length];
      const optimum = least(rows <= columns ? matrix : matrix[0].map((_, j) => matrix.map((row) => row[j])));
      const columnOf = assign(Float64Array.from(matrix.flat()), rows, columns);
      if (optimum === Infinity) return expect(columnOf).toBeNull();
      const pairs = [...columnOf.entries()].filter(([, j]) => j >= 0);
      expect([pairs.length, new Set(pairs.map(([, j]) => j)).size]).toEqual([
        Math.min(rows, columns),
        Math.min(rows, columns),
      ]);
      expect(pairs.reduce((sum, [i, j]) => sum + matrix[i][j], 0)).toBeCloseTo(optimum, 9);
    },
  ));
