import type { Experiment } from "../../experiment.js";
import type { Chart, Series } from "../../figures/chart.js";
import type { Finding, Observed } from "../../figures/figure.js";
import { estimateOf, type Measure, meanOf, rounded, rowsOf, withInterval } from "../../figures/measure.js";
import type { TraceEntry } from "../../method.js";
import type { Estimate } from "../../numeric/interval.js";
import { sum } from "../../numeric/sum.js";

export const PAPERS = "dual-decomposition";
const ITERATION = "update of the rate prices";
const SHARE = "share of the final throughput (%)";
/** The paper's shares are for one cell that it does not describe, so ours count as the same within this many points. */
const POINTS = 5;
export const SUBCARRIERS = 512;

type Rows = Readonly<Record<"many" | "one", readonly Observed[]>>;

/** Many cells for the verdict, and the first of them, whole, for the picture. */
export function scenario(
  quick: boolean,
  name: string,
  set: Experiment["set"],
): Record<"many" | "one", Experiment> {
  const common = { problem: "awad", size: "paper", set, methods: [PAPERS, "lagrangian"] } as const;
  return {
    many: { ...common, name, instances: quick ? 4 : 100 },
    one: { ...common, name: `${name}, the cell that is drawn`, instances: 1, keep: ["allocation", "trace"] },
  };
}

export const listOf = (from: TraceEntry | undefined, field: string): readonly number[] =>
  from?.[field] as readonly number[];
export const traceOf = ({ one }: Rows): readonly TraceEntry[] =>
  rowsOf(one, PAPERS)[0].trace as readonly TraceEntry[];
export const classShare =
  (l: number): Measure =>
  ({ metrics }) =>
    metrics ? (100 * listOf(metrics, "classRate")[l]) / sum(listOf(metrics, "classRate")) : null;

/** A field of the trace for some subscribers or classes, each beside its level in the near-optimal allocation. */
export function evolution(
  rows: Rows,
  title: string,
  field: string,
  who: readonly number[],
  scale: (i: number) => number,
  label: string,
): Chart {
  // Most happens early, so the axis is logarithmic, with at most 100 entries to a decade.
  const trace = traceOf(rows).filter(
    (_, k, all) =>
      k === all.length - 1 || Math.floor(100 * Math.log10(k + 1)) > Math.floor(100 * Math.log10(k)),
  );
  const [best] = rowsOf(rows.one, "lagrangian");
  const ends = [trace[0], trace[trace.length - 1]].map(({ iteration }) => 1 + Number(iteration));
  const noun = field === "classRate" ? "class" : "subscriber";
  const series = who.map(
    (i): Series => ({
      name: `${noun} ${i + 1}`,
      mark: "line",
      data: trace.map((entry) => ({
        x: 1 + Number(entry.iteration),
        y: 100 * scale(i) * listOf(entry, field)[i],
      })),
    }),
  );
  const levels = who.map(
    (i, style): Series => ({
      name: `${noun} ${i + 1}, near-optimal`,
      mark: "dots",
      style,
      data: [{ x: ends[1], y: 100 * scale(i) * listOf(best.metrics, field)[i] }],
    }),
  );
  return {
    title,
    x: { label: ITERATION, log: true },
    y: { label },
    series: [...series, ...levels],
    caption: `One cell, numbered from 1 as in the paper. Symbols mark an allocation within ${rounded(100 * (best.gap ?? 0), 2)}% of the optimum.`,
  };
}

export function rateChart(
  rows: Rows,
  title: string,
  field: "rate" | "classRate",
  who: readonly number[],
): Chart {
  const throughput = sum(listOf(rowsOf(rows.one, PAPERS)[0].metrics, "rate"));
  return evolution(rows, title, field, who, () => 1 / throughput, SHARE);
}

function isNear(found: Estimate | null, published: number): boolean | null {
  if (!found || found.low === null || found.high === null) return null;
  if (found.low >= published - POINTS && found.high <= published + POINTS) return true;
  return found.high < published - POINTS || found.low > published + POINTS ? false : null;
}

export function share(says: string, { many }: Rows, l: number, published: number): Finding {
  const found = estimateOf(rowsOf(many, PAPERS), classShare(l));
  const measured = `Class ${l + 1} gets ${withInterval(found, "%")}, and ${rounded(meanOf(rowsOf(many, "lagrangian"), classShare(l)))}% near the optimum. We allow ${POINTS} points.`;
  return { says, measured, holds: isNear(found, published) };
}

export function feasible(says: string, { many }: Rows): Finding {
  const runs = rowsOf(many, PAPERS);
  const count = runs.filter(({ gap }) => gap !== null).length;
  return {
    says,
    measured: `${count} of ${runs.length} final allocations pass every constraint, after our repair step.`,
    holds: count === runs.length,
  };
}
