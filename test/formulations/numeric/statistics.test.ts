import { expect, it } from "vitest";
import { estimate, estimateShare, studentQuantile } from "../../../formulations/numeric/interval.js";
import { fitPolynomial } from "../../../formulations/numeric/polynomial.js";
import { seededRandom } from "../../../formulations/numeric/random.js";

it.each([
  [1, 12.7062047],
  [2, 4.3026527],
  [5, 2.5705818],
  [10, 2.2281389],
  [29, 2.0452296],
  [100, 1.9839715],
  [1000, 1.9623391],
])("Student's t with %i degrees of freedom is the tables'", (nu, value) => {
  expect(studentQuantile(nu)).toBeCloseTo(value, 6);
});

it("an interval covers the mean 95 times in 100, though each cluster's observations move together", () => {
  const random = seededRandom("coverage");
  let covered = 0;
  for (let trial = 0; trial < 4000; trial++) {
    const observations = [0, 1, 2, 3, 4, 5].flatMap((cluster) => {
      const shared = random.normal();
      return [-5, 0, 5].map((point) => [point + shared + 0.3 * random.normal(), cluster]);
    });
    const { low, high } = estimate(observations);
    covered += Number(low < 0 && 0 < high);
  }
  expect(Math.abs(covered / 4000 - 0.95)).toBeLessThan(0.011);
});

it("Wilson's interval is Newcombe's worked example", () => {
  expect(estimateShare(81, 263)).toMatchObject({
    low: expect.closeTo(0.2553, 4),
    high: expect.closeTo(0.3662, 4),
  });
  expect(estimateShare(0, 20)).toMatchObject({ low: 0, high: expect.closeTo(0.1611, 4) });
});

it("a fit of degree 7 over hundreds of metres returns its polynomial", async () => {
  const exact = (x) => 1.4 - (x / 500) ** 7 + 0.3 * (x / 500) ** 2;
  const xs = Array.from({ length: 200 }, (_, k) => 35 + 2.7 * k);
  expect((await fitPolynomial(xs, xs.map(exact), 7))(444.4)).toBeCloseTo(exact(444.4), 9);
});
