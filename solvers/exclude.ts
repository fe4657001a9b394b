import { breach } from "./check.js";
import type { Column, LinearModel, Row, Term } from "./linear-model.js";

const isBinary = ({ integer, lower, upper }: Column): boolean => integer && lower >= 0 && upper <= 1;

/**
 * A cover cut for each row that the binaries break whatever the other columns do. The cuts remove this
 * point and no feasible one.
 */
export function coverCuts(model: LinearModel, values: Float64Array): Row[] {
  return model.rows.flatMap((row) => {
    const side = breach(model, row, values);
    if (side === 0) return [];
    const kindest = values.slice();
    const culprits: number[] = [];
    for (const [j, coefficient] of row.terms) {
      const column = model.columns[j];
      const helpful = side * coefficient > 0 ? column.lower : column.upper;
      if (!isBinary(column)) kindest[j] = helpful;
      else if (values[j] !== helpful) culprits.push(j);
    }
    const bounded = row.terms.every(([j]) => Number.isFinite(kindest[j]));
    if (!bounded || breach(model, row, kindest) !== side) return [];

    // The smallest culprits are let go while the row stays broken, which makes the cut stronger.
    const pull = new Map(row.terms.map(([j, coefficient]) => [j, Math.abs(coefficient)]));
    culprits.sort((i, j) => (pull.get(i) ?? 0) - (pull.get(j) ?? 0));
    while (culprits.length > 0) {
      kindest[culprits[0]] = 1 - values[culprits[0]];
      if (breach(model, row, kindest) !== side) break;
      culprits.shift();
    }
    // Any binary that pulls as hard as the hardest culprit could stand in for one (an extended cover).
    const hardest = pull.get(culprits[culprits.length - 1]) ?? 0;
    const cover = new Set(culprits);
    const members = row.terms.filter(
      ([j, coefficient]) => cover.has(j) || (isBinary(model.columns[j]) && Math.abs(coefficient) >= hardest),
    );
    const terms = members.map(([j, coefficient]): Term => [j, Math.sign(side * coefficient)]);
    const complemented = terms.filter(([, coefficient]) => coefficient < 0).length;
    return [{ name: "cover", terms, lower: -Infinity, upper: cover.size - 1 - complemented }];
  });
}

/** The cut that removes exactly this setting of the integer columns, if they are all binary. */
export function noGoodCut(model: LinearModel, values: Float64Array): Row[] {
  const integers = [...model.columns.keys()].filter((j) => model.columns[j].integer);
  if (integers.length === 0 || !integers.every((j) => isBinary(model.columns[j]))) return [];
  const terms = integers.map((j): Term => [j, values[j] === 1 ? -1 : 1]);
  const ones = terms.filter(([, coefficient]) => coefficient < 0).length;
  return [{ name: "no_good", terms, lower: 1 - ones, upper: Infinity }];
}
