import { expect, it } from "vitest";
import { seededRandom } from "../../../formulations/numeric/random.js";
import { gainDensity, gainProductDensity, gainRatioDensity } from "../../../src/index.js";
import { expectClose } from "../../support/cases.js";

const SAMPLES = 40_000;
const gain = (estimate, errorVariance) => ({ estimate, errorVariance });
const draw = (random, { estimate, errorVariance }) =>
  (Math.sqrt(estimate) + random.normal() * Math.sqrt(errorVariance / 2)) ** 2 +
  (random.normal() ** 2 * errorVariance) / 2;

/** Kolmogorov–Smirnov at the 0.1% level, with the density integrated in ln x between sample quantiles. */
function expectDensityOf(sample, density) {
  const sorted = Float64Array.from({ length: SAMPLES }, sample).sort();
  let probability = 0;
  for (let k = 0; k < SAMPLES - 1; k += 500) {
    const end = Math.min(k + 500, SAMPLES - 1);
    const step = Math.log(sorted[end] / sorted[k]) / 16;
    for (let j = 0.5; j < 16; j++)
      probability += density(sorted[k] * Math.exp(j * step)) * sorted[k] * Math.exp(j * step) * step;
    expect(Math.abs(probability - end / SAMPLES)).toBeLessThan(1.95 / Math.sqrt(SAMPLES));
  }
}

it.each([
  [gain(1, 0.1), gain(0.5, 0.3)],
  [gain(0, 1), gain(2, 0.5)],
  [gain(0.2, 1), gain(0, 0.1)],
  [gain(3, 0.01), gain(1, 1e-4)],
])("(24), (25) and (27) describe sampled channels (%j, %j)", (a, b) => {
  const random = seededRandom("densities");
  expectDensityOf(
    () => draw(random, a),
    (x) => gainDensity(x, a),
  );
  expectDensityOf(
    () => draw(random, a) / draw(random, b),
    (x) => gainRatioDensity(x, a, b),
  );
  expectDensityOf(
    () => draw(random, a) * draw(random, b),
    (x) => gainProductDensity(x, a, b),
  );
});

it("reduces to the Rayleigh forms when nothing is known", () => {
  const unit = gain(0, 1);
  expectClose(gainDensity(2, unit), Math.exp(-2), 1e-14);
  expectClose(gainRatioDensity(2, unit, unit), 1 / 9, 1e-14);
  // 2 K₀(2√x), with K₀(2) = 0.1138938727 (Abramowitz and Stegun, table 9.8).
  expectClose(gainProductDensity(1, unit, unit), 2 * 0.1138938727, 1e-9);
});
