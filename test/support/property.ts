import fc from "fast-check";

/** FC_SEED and FC_SCALE give another, or a longer, search than the fixed one. */
export function forAll(numRuns, arbitrary, predicate) {
  const seed = Number(process.env.FC_SEED ?? 2007);
  const property = fc.asyncProperty(arbitrary, async (value) => {
    await predicate(value);
  });
  return fc.assert(property, { seed, numRuns: numRuns * Number(process.env.FC_SCALE ?? 1) });
}

/** Evenly spread on [low, high]; fc.double would crowd around 0. */
export const between = (low, high) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => low + ((high - low) * k) / 1e6);

export const decades = (low, high) => between(low, high).map((exponent) => 10 ** exponent);

export const exactly = (length, arbitrary) => fc.array(arbitrary, { minLength: length, maxLength: length });

export const permutation = (length) => fc.shuffledSubarray([...Array(length).keys()], { minLength: length });
