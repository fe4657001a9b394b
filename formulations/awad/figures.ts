import type { Experiment } from "../experiment.js";
import type { Chart, Series } from "../figures/chart.js";
import { type Finding, type Observed, type PaperFigure, paperFigure } from "../figures/figure.js";
import {
  above,
  curve,
  difference,
  estimateOf,
  excessOver,
  gapNote,
  isPositive,
  type Measure,
  meanOf,
  metric,
  optimumAlong,
  range,
  rounded,
  rowsOf,
  withInterval,
} from "../figures/measure.js";
import type { TraceEntry } from "../method.js";
import type { Estimate } from "../numeric/interval.js";
import { sum } from "../numeric/sum.js";
import type { AwadAllocation, AwadInstance } from "./instance.js";

const PAPERS = "dual-decomposition";
const ITERATION = "update of the rate prices";
const SHARE = "share of the final throughput (%)";
/** The paper's shares are for one cell that it does not describe, so ours count as the same within this many points. */
const POINTS = 5;
const SUBCARRIERS = 512;

type Rows = Readonly<Record<"many" | "one", readonly Observed[]>>;

/** Many cells for the verdict, and the first of them, whole, for the picture. */
function scenario(quick: boolean, name: string, set: Experiment["set"]): Record<"many" | "one", Experiment> {
  const common = { problem: "awad", size: "paper", set, methods: [PAPERS, "lagrangian"] } as const;
  return {
    many: { ...common, name, instances: quick ? 4 : 100 },
    one: { ...common, name: `${name}, the cell that is drawn`, instances: 1, keep: ["allocation", "trace"] },
  };
}

const listOf = (from: TraceEntry | undefined, field: string): readonly number[] =>
  from?.[field] as readonly number[];
const traceOf = ({ one }: Rows): readonly TraceEntry[] =>
  rowsOf(one, PAPERS)[0].trace as readonly TraceEntry[];
const classShare =
  (l: number): Measure =>
  ({ metrics }) =>
    metrics ? (100 * listOf(metrics, "classRate")[l]) / sum(listOf(metrics, "classRate")) : null;

/** A field of the trace for some subscribers or classes, each beside its level in the near-optimal allocation. */
function evolution(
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

function rateChart(rows: Rows, title: string, field: "rate" | "classRate", who: readonly number[]): Chart {
  const throughput = sum(listOf(rowsOf(rows.one, PAPERS)[0].metrics, "rate"));
  return evolution(rows, title, field, who, () => 1 / throughput, SHARE);
}

function isNear(found: Estimate | null, published: number): boolean | null {
  if (!found || found.low === null || found.high === null) return null;
  if (found.low >= published - POINTS && found.high <= published + POINTS) return true;
  return found.high < published - POINTS || found.low > published + POINTS ? false : null;
}

function share(says: string, { many }: Rows, l: number, published: number): Finding {
  const found = estimateOf(rowsOf(many, PAPERS), classShare(l));
  const measured = `Class ${l + 1} gets ${withInterval(found, "%")}, and ${rounded(meanOf(rowsOf(many, "lagrangian"), classShare(l)))}% near the optimum. We allow ${POINTS} points.`;
  return { says, measured, holds: isNear(found, published) };
}

function feasible(says: string, { many }: Rows): Finding {
  const runs = rowsOf(many, PAPERS);
  const count = runs.filter(({ gap }) => gap !== null).length;
  return {
    says,
    measured: `${count} of ${runs.length} final allocations pass every constraint, after our repair step.`,
    holds: count === runs.length,
  };
}

const estimationError = paperFigure({
  id: "awad/fig-3",
  title: "Expected rate with and without the error's statistics",
  experiments: (quick) => ({
    all: {
      problem: "awad",
      size: "paper",
      set: { subscribers: 1, caps: false, pathLossExponent: 0, snrGap: 1, rateStep: 0.25, rateLevels: 36 },
      sweep: { snrDb: range(0, 25, quick ? 12.5 : 5), errorVariance: [0, 0.05, 0.1, 0.5] },
      instances: quick ? 4 : 100,
      methods: ["dual-decomposition:outer=30", "ignore-error:outer=30", "lagrangian"],
    },
  }),
  draw({ all }) {
    const perHertz = 1 / SUBCARRIERS / Math.LN2;
    const rate = metric("sumRate", perHertz);
    const aware = (errorVariance: number): Observed[] =>
      rowsOf(all, "dual-decomposition:outer=30", { errorVariance });
    const naive = (errorVariance: number): Observed[] =>
      rowsOf(all, "ignore-error:outer=30", { errorVariance });
    // With one subscriber of weight 1 the objective is ln(rate).
    const asRate = (value: number | null): number | null =>
      value === null ? null : perHertz * Math.exp(value);
    const bracketed = aware(0.5).map((row) => ({
      ...row,
      best: asRate(row.best),
      bestBound: asRate(row.bestBound),
    }));
    const schemes = (measure: Measure): Series[] =>
      [
        curve("proposed, σ_ε² = 0.5", aware(0.5), "snrDb", measure),
        ...[0.05, 0.1, 0.5].map((variance) =>
          curve(`error ignored, σ_ε² = ${variance}`, naive(variance), "snrDb", measure),
        ),
      ].map((each, k) => ({ ...each, style: k + 1 }));
    const optimum = optimumAlong(bracketed, "snrDb");
    const series = [
      { ...optimum, name: `${optimum.name}, σ_ε² = 0.5` },
      curve("perfect CSI", aware(0), "snrDb", rate),
      ...schemes(rate),
    ];
    const [near, far] = [aware(0.5), naive(0.5)].map((rows) => difference(aware(0), rows, rate, "snrDb"));
    const margin = 0.05 * meanOf(aware(0), rate);
    const caption = "One subscriber on 512 subcarriers. Means with 95% intervals.";
    return {
      charts: [
        {
          title: "Expected rate of one subscriber",
          x: { label: "power-to-noise ratio (dB)" },
          y: { label: "expected rate (b/s/Hz)" },
          series,
          caption,
        },
        {
          title: "Expected rate, as a change from perfect CSI",
          x: { label: "power-to-noise ratio (dB)" },
          y: { label: "change in expected rate (b/s/Hz)" },
          series: schemes(excessOver(aware(0), rate, "snrDb")),
          caption,
        },
      ],
      findings: [
        above(
          "Ignoring the error costs more as its variance grows.",
          "Ignored at σ_ε² = 0.05 − ignored at 0.5",
          [naive(0.05), naive(0.5)],
          rate,
          "snrDb",
          " b/s/Hz",
        ),
        above(
          "Using the error's statistics gains rate.",
          "Proposed − ignored, at σ_ε² = 0.5",
          [aware(0.5), naive(0.5)],
          rate,
          "snrDb",
          " b/s/Hz",
        ),
        {
          says: "The proposed scheme then comes close to perfect CSI.",
          measured: `Perfect − proposed: ${withInterval(near, " b/s/Hz")}, against ${rounded(far?.mean ?? Number.NaN)} if the error is ignored. We take close to be within 5%, which is ${rounded(margin)}.`,
          holds: isPositive(
            near && {
              ...near,
              low: near.high === null ? null : margin - near.high,
              high: near.low === null ? null : margin - near.low,
            },
          ),
        },
      ],
      notes: [
        gapNote(all, "dual-decomposition:outer=30"),
        'The text lists the variances as "0.05, 0.0, and 0.5". We read the second as 0.1.',
      ],
    };
  },
});

const uncapped = paperFigure({
  id: "awad/fig-4",
  title: "Downlink rates without class caps",
  experiments: (quick) => scenario(quick, "downlink without caps", { caps: false }),
  draw(rows) {
    const lead = estimateOf(rowsOf(rows.many, PAPERS), (row) => (classShare(1)(row) ?? 50) - 50);
    const shares = rowsOf(rows.many, PAPERS).flatMap((row) => classShare(1)(row) ?? []);
    const [least, most] = [Math.min(...shares), Math.max(...shares)];
    return {
      charts: [rateChart(rows, "Rates without caps", "rate", range(0, 3))],
      findings: [
        {
          says: "The demanding subscriber takes most of the throughput.",
          measured: `Its share exceeds half by ${withInterval(lead, " points")}.`,
          holds: isPositive(lead),
        },
        {
          says: "It takes 62%, in the paper's one cell.",
          measured: `It takes from ${rounded(least)}% to ${rounded(most)}% over our cells, and ${rounded(50 + (lead?.mean ?? Number.NaN))}% on average. Within that range, a cell that the paper does not describe can be neither confirmed nor refuted.`,
          holds: shares.length >= 20 && (least > 62 || most < 62) ? false : null,
        },
      ],
      notes: [gapNote(rows.many, PAPERS)],
    };
  },
});

const capped = paperFigure({
  id: "awad/fig-5",
  title: "Downlink rates with class caps",
  experiments: (quick) => scenario(quick, "downlink", {}),
  draw: (rows) => ({
    charts: [rateChart(rows, "Rates with caps of 80% and 20%", "rate", range(0, 3))],
    findings: [
      share("The demanding subscriber is held to 20%.", rows, 1, 20),
      feasible("Caps, power and exclusive subcarriers are all respected.", rows),
    ],
    notes: [gapNote(rows.many, PAPERS)],
  }),
});

const uplink = (quick: boolean): Record<"many" | "one", Experiment> =>
  scenario(quick, "uplink", { link: "uplink" });

const uplinkRates = paperFigure({
  id: "awad/fig-6",
  title: "Uplink rates of classes and subscribers",
  experiments: uplink,
  draw: (rows) => ({
    charts: [
      rateChart(rows, "Classes, with caps of 60% and 40%", "classRate", [0, 1]),
      rateChart(rows, "Subscribers of class 1", "rate", [0, 1, 2]),
      rateChart(rows, "Subscribers of class 2", "rate", [3, 4, 5]),
    ],
    findings: [
      share("The classes are held to 60% and 40%.", rows, 0, 60),
      feasible("Each class stays within its cap.", rows),
    ],
    notes: [gapNote(rows.many, PAPERS)],
  }),
});

const subcarrierMap = paperFigure({
  id: "awad/fig-7",
  title: "Each subscriber's subcarriers",
  experiments: uplink,
  draw(rows) {
    const [ours, best] = [PAPERS, "lagrangian"].map(
      (method) => (rowsOf(rows.one, method)[0].allocation as AwadAllocation).subscriber,
    );
    const map = (title: string, owners: AwadAllocation["subscriber"], style: number): Chart => ({
      title,
      x: { label: "subcarrier", domain: [0, SUBCARRIERS + 1] },
      y: { label: "subscriber", domain: [0.5, 6.5] },
      series: [
        {
          name: "in use",
          mark: "cells",
          style,
          data: owners.flatMap((s, n) => (s === null ? [] : { x: n + 1, y: s + 1 })),
        },
      ],
    });
    const used = ours.filter((s) => s !== null).length;
    return {
      charts: [map(`Subcarriers under ${PAPERS}`, ours, 3), map("Subcarriers near the optimum", best, 0)],
      findings: [
        {
          says: "Each of the 512 subcarriers goes to exactly one subscriber.",
          measured: `None is shared, as an allocation cannot express that, and ${used} of ${ours.length} carry a rate in this cell.`,
          holds: used === ours.length,
        },
      ],
      notes: [
        `The two allocations agree on ${ours.filter((s, n) => s === best[n]).length} subcarriers. The near-optimal one uses ${best.filter((s) => s !== null).length}.`,
      ],
    };
  },
});

const uplinkPower = paperFigure({
  id: "awad/fig-8",
  title: "Uplink power of each subscriber",
  experiments: uplink,
  draw(rows, instanceOf) {
    const budget = (instanceOf(rows.one[0]) as AwadInstance).power as readonly number[];
    const peaks = traceOf(rows).map((entry) =>
      Math.max(...listOf(entry, "power").map((power, s) => power / budget[s])),
    );
    const over = peaks.filter((peak) => peak > 1.01).length;
    return {
      charts: [
        evolution(
          rows,
          "Power on the uplink",
          "power",
          range(0, 5),
          (s) => 1 / budget[s],
          "share of the subscriber's budget (%)",
        ),
      ],
      findings: [
        {
          says: "No subscriber's power ever exceeds its budget as the scheme evolves.",
          measured: `In this cell ${over} of ${peaks.length} iterates exceed a budget by more than 1%, and the worst by ${rounded(100 * (Math.max(...peaks) - 1))}%.`,
          holds: over === 0,
        },
        feasible("The final allocation keeps every budget.", rows),
      ],
      notes: [
        "A subgradient iterate need not be feasible. How far ours overshoot depends on the step sizes, which the paper leaves open.",
      ],
    };
  },
});

export const figures: readonly PaperFigure[] = [
  estimationError,
  uncapped,
  capped,
  uplinkRates,
  subcarrierMap,
  uplinkPower,
];
