import type { ComparedResult } from "../bracket.js";
import type { Comparison } from "../compare.js";
import { printable } from "../input/error.js";
import { ABSENT, duration, objectiveFormat, percent } from "./numbers.js";
import { remarksOn } from "./result.js";
import { table } from "./table.js";

/** One line that says what is proved, the table of methods, and remarks on any of them. */
export function formatComparison(comparison: Comparison): string {
  const { results, best, bound } = comparison;
  const number = objectiveFormat([best, bound, ...results.map((result) => result.objective)]);
  const rows = results.map((result) => [
    result.method,
    result.status,
    number(result.objective),
    gapRange(result),
    duration(result.seconds),
  ]);
  const remarks = [
    ...results.flatMap((result) => remarksOn(result, 3).map((remark) => `${result.method}: ${remark}`)),
    ...comparison.contradictions.map((text) => `CONTRADICTION: ${text}`),
  ];
  return printable(
    [
      `${comparison.problem}, ${comparison.description}: ${verdict(comparison, number)}`,
      "",
      ...table([["method", "status", "objective", "gap", "time"], ...rows], "llrrr"),
      ...(remarks.length > 0 ? ["", ...remarks] : []),
    ].join("\n"),
  );
}

function verdict(comparison: Comparison, number: (value: number | null) => string): string {
  const { status, best, bound, gap, provedBy, sense, contradictions } = comparison;
  const by = provedBy.join(", ");
  const [below, above] = sense === "maximize" ? ["at least", "at most"] : ["at most", "at least"];
  if (contradictions.length > 0) return "the answers contradict one another, so trust no bound here";
  if (status === "optimal") return `the optimum is ${number(best)}, proved by ${by}`;
  if (status === "infeasible") return `no feasible allocation exists, proved by ${by}`;
  if (best === null) {
    const limit = bound === null ? "nothing is proved" : `any optimum is ${above} ${number(bound)} (${by})`;
    return `no feasible allocation was found; ${limit}`;
  }
  if (bound === null)
    return `the optimum is not proved; it is ${below} ${number(best)}, and there is no bound`;
  const ends = `${number(Math.min(best, bound))} and ${number(Math.max(best, bound))}`;
  return `the optimum is not proved; it lies between ${ends} (${gap === null ? "" : `${percent(gap)} apart; `}bound by ${by})`;
}

function gapRange({ gap, leastGap }: ComparedResult): string {
  if (leastGap === null) return gap === null ? ABSENT : percent(gap);
  if (gap === null) return `≥ ${percent(leastGap)}`;
  return percent(leastGap) === percent(gap) ? percent(gap) : `${percent(leastGap)} to ${percent(gap)}`;
}
