import fc from "fast-check";
import { between, decades } from "../../support/property.js";

export const step = (quality, demand, value = 1) => ({ quality, utility: { kind: "step", demand, value } });
export const curve = (kind, quality, scale, weight = 1) => ({ quality, utility: { kind, scale, weight } });
export const concave = (quality, value) => ({ quality, utility: { kind: "concave", value } });
export const cell = (total, ...users) => ({ problem: "kuo-liao", total, users });

const kind = fc.constantFrom("exponential", "log");
const cells = (total, quality, amount, worth) => {
  const hard = fc.tuple(quality, amount, worth).map((values) => step(...values));
  const elastic = fc.tuple(kind, quality, amount, worth).map((values) => curve(...values));
  const users = fc.oneof(
    ...[hard, elastic, fc.oneof(hard, hard, elastic)].map((user) => fc.array(user, { maxLength: 8 })),
  );
  return fc.tuple(total, users).map(([amount, members]) => cell(amount, ...members));
};

/** Ordinary numbers; whole numbers with ties and exact fits; and numbers of very different sizes. */
export const ordinary = fc.oneof(
  cells(between(0, 100), between(0, 1), between(0.5, 20), between(0, 2.5)),
  cells(fc.nat(30), fc.constantFrom(1, 0, 0.5, 0.1, 0.3), fc.integer({ min: 1, max: 10 }), fc.nat(3)),
);
export const instances = fc.oneof(
  ordinary,
  ordinary,
  cells(decades(-3, 3), decades(-4, 0), decades(-4, 3), decades(-3, 3)),
);

/** The optimum from every set of hard users, with the rest shared by plain bisection on the log of the price. */
export function bruteForce({ total, users }) {
  const hard = users.filter(({ quality, utility }) => utility.kind === "step" && quality > 0);
  const elastic = users.filter(
    ({ quality, utility }) => utility.kind !== "step" && quality * utility.weight > 0,
  );
  const theta = ({ quality, utility: { kind, scale, weight } }, logPrice) => {
    const excess = Math.max(0, Math.log((weight * quality) / scale) - logPrice);
    return scale * (kind === "log" ? Math.expm1(excess) : excess);
  };
  const pooled = (left) => {
    let [low, high] = [-1e9, 100];
    for (let round = 0; round < 110; round++) {
      const middle = (low + high) / 2;
      if (elastic.reduce((sum, user) => sum + theta(user, middle) / user.quality, 0) > left) low = middle;
      else high = middle;
    }
    const worth = (user) => {
      const x = theta(user, high) / user.utility.scale;
      return user.utility.weight * (user.utility.kind === "log" ? Math.log1p(x) : -Math.expm1(-x));
    };
    const used = elastic.reduce((sum, user) => sum + theta(user, high) / user.quality, 0);
    // The last sliver, which the bisection cannot place, is worth the price.
    return elastic.reduce((sum, user) => sum + worth(user), 0) + Math.exp(high) * (left - used);
  };
  let best = 0;
  for (let set = 0; set < 2 ** hard.length; set++) {
    const served = hard.filter((_, k) => (set >> k) & 1);
    const need = served.reduce((sum, { quality, utility }) => sum + utility.demand / quality, 0);
    if (need > total * (1 + 1e-9)) continue;
    best = Math.max(
      best,
      served.reduce((sum, { utility }) => sum + utility.value, pooled(Math.max(0, total - need))),
    );
  }
  return best;
}
