import type { Experiment } from "../experiment.js";
import type { Chart, Series } from "../figures/chart.js";
import { type Observed, type PaperFigure, paperFigure } from "../figures/figure.js";
import {
  above,
  along,
  curve,
  estimateOf,
  excessOver,
  gapNote,
  isPositive,
  type Measure,
  meanOf,
  metric,
  objective,
  optimumAlong,
  range,
  rounded,
  rowsOf,
  trend,
  withInterval,
} from "../figures/measure.js";
import { sum } from "../numeric/sum.js";

const SCHEDULERS = ["utility", "grouping", "greedy"];
const SNR = "SNR at one cell radius (dB)";
const SUM_RATE = "sum rate (b/s/Hz)";
const OUTAGE = "subscribers below their minimum rate (%)";
const ERRORS = [0.01, 0.1];
const INCLUDED = "Means with 95% intervals. As in the paper, they include the runs that miss a minimum rate.";
const BRACKET = `${INCLUDED} The bracket is drawn where every cell can meet all of them.`;

const outage = metric("outage", 100);

const snrSweep = (quick: boolean): Experiment["sweep"] => ({ snrDb: range(0, 30, quick ? 10 : 5) });

const cells = (quick: boolean, more: Partial<Experiment>): Experiment => ({
  problem: "odeh",
  size: "paper",
  sweep: snrSweep(quick),
  instances: quick ? 6 : 200,
  methods: [...SCHEDULERS, "lagrangian"],
  ...more,
});

const pair = (rows: readonly Observed[], ...methods: string[]): Observed[][] =>
  methods.map((method) => rowsOf(rows, method));
const curves = (
  rows: readonly Observed[],
  key: string,
  measure: Measure,
  methods = SCHEDULERS,
  most?: number,
): Series[] => methods.map((method) => curve(method, rowsOf(rows, method), key, measure, most));

const rateChart = (
  title: string,
  rows: readonly Observed[],
  key: string,
  label: string,
  methods?: string[],
): Chart => ({
  title,
  x: { label },
  y: { label: SUM_RATE },
  series: [optimumAlong(rows, key), ...curves(rows, key, objective, methods)],
  caption: BRACKET,
});

const ranking = (rows: readonly Observed[], key: string): ReturnType<typeof above>[] => [
  above(
    "greedy has the highest sum rate.",
    "greedy − utility",
    pair(rows, "greedy", "utility"),
    objective,
    key,
    " b/s/Hz",
  ),
  above(
    "utility has a clearly higher sum rate than grouping.",
    "utility − grouping",
    pair(rows, "utility", "grouping"),
    objective,
    key,
    " b/s/Hz",
  ),
];

const relayChoice = paperFigure({
  id: "odeh/fig-3",
  title: "Interference under the two relay rules",
  experiments: (quick) => ({
    all: cells(quick, {
      problem: "odeh-relay",
      sweep: { relays: range(1, 8) },
      methods: ["least-interference", "random", "lagrangian"],
    }),
  }),
  draw({ all }) {
    const methods = ["least-interference", "random"];
    const perRelay: Measure = (row) =>
      row.objective === null ? null : row.objective / Number(row.parameters.relays);
    const several = all.filter(({ parameters }) => parameters.relays !== 1);
    const chart = (title: string, series: Series[]): Chart => ({
      title,
      x: { label: "relays" },
      y: { label: "interference power (multiples of σ²)" },
      series,
      caption: "Summed over 256 subcarriers. Means with 95% intervals.",
    });
    return {
      charts: [
        chart("Interference at a relay", [
          optimumAlong(all, "relays", (relays) => 1 / Number(relays)),
          ...curves(all, "relays", perRelay, methods),
        ]),
        chart("Interference at all relays", [
          optimumAlong(all, "relays"),
          ...curves(all, "relays", objective, methods),
        ]),
      ],
      findings: [
        above(
          "The proposed rule leaves a relay much less interference than a random choice.",
          "With two or more relays, random − least-interference",
          pair(several, "random", "least-interference"),
          perRelay,
          "relays",
          " σ²",
        ),
        trend(
          "Even a random choice lowers it, by dividing it among more relays.",
          "Under random, a relay's interference",
          rowsOf(all, "random"),
          perRelay,
          "relays",
          -1,
        ),
      ],
      notes: [
        gapNote(all, "least-interference"),
        "The paper's text describes only the first of this figure's two panels. For the second we show the total, which is objective (12).",
      ],
    };
  },
});

const rateBySnr = paperFigure({
  id: "odeh/fig-5",
  title: "Sum rate against SNR",
  experiments: (quick) => ({ all: cells(quick, {}) }),
  draw({ all }) {
    const best = rowsOf(all, "greedy").filter((row) => row.best !== null);
    const surplus = estimateOf(best, (row) => (row.objective ?? 0) - (row.best ?? 0));
    return {
      charts: [
        rateChart("The schedulers of Odeh et al. on our cells, beside the optimum", all, "snrDb", SNR),
      ],
      findings: [
        trend("The sum rate grows with SNR.", "That of utility", rowsOf(all, "utility"), objective, "snrDb"),
        ...ranking(all, "snrDb"),
        {
          says: "greedy, which ignores the minimum rates, has the optimal sum rate.",
          measured: `greedy − the best allocation that also meets them: ${withInterval(surplus, " b/s/Hz")}. greedy is optimal only among the relays of rule (14).`,
          holds: isPositive(surplus),
        },
      ],
      notes: [gapNote(all, "utility")],
    };
  },
});

const outageBySnr = paperFigure({
  id: "odeh/fig-6",
  title: "Outage against SNR",
  experiments: (quick) => ({ all: cells(quick, {}) }),
  draw({ all }) {
    // A cell that can meet every minimum rate has no outage at the optimum. The others say nothing of the least outage.
    const met = along(rowsOf(all, "lagrangian"), "snrDb").map(([x, group]) => ({
      x,
      count: group.filter(({ best }) => best !== null).length,
      of: group.length,
    }));
    const optimum: Series = {
      name: "optimum",
      mark: "bracket",
      data: met.flatMap(({ x, count, of }) => (count === of ? { x, y: 0, low: 0, high: 0 } : [])),
    };
    const series = [optimum, ...curves(all, "snrDb", outage, SCHEDULERS, 100)];
    return {
      charts: [
        {
          title: "Outage",
          x: { label: SNR },
          y: { label: OUTAGE },
          series,
          caption: BRACKET,
        },
      ],
      findings: ["greedy", "grouping"].map((other) =>
        above(
          `utility has clearly less outage than ${other}.`,
          `${other} − utility`,
          pair(all, other, "utility"),
          outage,
          "snrDb",
          " points",
        ),
      ),
      notes: [
        `An allocation with no outage was found in ${sum(met.map(({ count }) => count))} of ${sum(met.map(({ of }) => of))} cells.`,
        `grouping − utility, in points, is ${curve(
          "",
          rowsOf(all, "grouping"),
          "snrDb",
          excessOver(rowsOf(all, "utility"), outage, "snrDb"),
        )
          .data.map(({ x, y }) => `${rounded(y, 2)} at ${x} dB`)
          .join(", ")}.`,
      ],
    };
  },
});

const rateByInterferers = paperFigure({
  id: "odeh/fig-7",
  title: "Sum rate against the number of interferers",
  experiments: (quick) => ({
    all: cells(quick, {
      set: { relays: 6, subscribers: 10 },
      sweep: { interferers: quick ? [1, 4, 8] : range(1, 8) },
    }),
  }),
  draw: ({ all }) => ({
    charts: [
      rateChart("Sum rate with 6 relays and 10 subscribers, at 10 dB", all, "interferers", "interferers"),
    ],
    findings: ranking(all, "interferers"),
    notes: [gapNote(all, "utility")],
  }),
});

const fairnessBySubscribers = paperFigure({
  id: "odeh/fig-8",
  title: "Fairness against the number of subscribers",
  experiments: (quick) => ({
    all: cells(quick, { sweep: { subscribers: quick ? [5, 15, 30] : range(5, 30, 5) } }),
  }),
  draw({ all }) {
    const fairness = metric("fairness");
    const series = curves(all, "subscribers", fairness, [...SCHEDULERS, "lagrangian"], 1);
    return {
      charts: [
        {
          title: "Fairness at 10 dB",
          x: { label: "subscribers" },
          y: { label: "Jain's index of rate over minimum rate", domain: [0, 1] },
          series,
          caption: INCLUDED,
        },
      ],
      findings: [
        ...["greedy", "grouping"].map((other) =>
          above(
            `utility is fairer than ${other}.`,
            `utility − ${other}`,
            pair(all, "utility", other),
            fairness,
            "subscribers",
          ),
        ),
        trend(
          "Fairness falls as subscribers are added.",
          "That of utility",
          rowsOf(all, "utility"),
          fairness,
          "subscribers",
          -1,
        ),
      ],
      notes: [
        "The problem does not maximise fairness, so there is no optimum to draw. lagrangian shows how fair a near-optimal sum rate is.",
        gapNote(all, "lagrangian"),
      ],
    };
  },
});

const waterFilling = paperFigure({
  id: "odeh/fig-9",
  title: "Water-filling against equal power",
  experiments: (quick) => ({
    all: cells(quick, {
      set: { power: "free" },
      instances: quick ? 3 : 100,
      methods: ["utility", "utility-waterfill", "lagrangian"],
    }),
  }),
  draw: ({ all }) => ({
    charts: [rateChart("Sum rate with free power", all, "snrDb", SNR, ["utility", "utility-waterfill"])],
    findings: [
      above(
        "Water-filling on interference raises the sum rate.",
        "utility-waterfill − utility",
        pair(all, "utility-waterfill", "utility"),
        objective,
        "snrDb",
        " b/s/Hz",
      ),
    ],
    notes: [gapNote(all, "utility-waterfill")],
  }),
});

const partialCsi = paperFigure({
  id: "odeh/fig-10",
  title: "Sum rate under partial CSI",
  experiments: (quick) => ({
    full: cells(quick, {}),
    partial: cells(quick, {
      sweep: { ...snrSweep(quick), errorVariance: ERRORS },
      methods: ["utility"],
    }),
  }),
  draw({ full, partial }) {
    const exact = rowsOf(full, "utility");
    const [slight, heavy] = ERRORS.map((errorVariance) => rowsOf(partial, "utility", { errorVariance }));
    // With full CSI the prediction is the truth.
    const predicted: Measure = (row) => metric("predictedRate")(row) ?? row.objective;
    const erring = (name: string, measure: Measure): Series[] =>
      [slight, heavy].map((rows, k) => ({
        ...curve(`${name}, ε = ${ERRORS[k]}`, rows, "snrDb", measure),
        style: k + 1,
      }));
    const series = [
      optimumAlong(full, "snrDb"),
      curve("utility, full CSI", exact, "snrDb", objective),
      ...erring("achieved", objective),
    ];
    return {
      charts: [
        {
          title: "Sum rate of utility on estimated channels",
          x: { label: SNR },
          y: { label: SUM_RATE },
          series,
          caption: BRACKET,
        },
        {
          title: "Sum rate of utility, as a change from full CSI",
          x: { label: SNR },
          y: { label: "change in sum rate (b/s/Hz)" },
          series: [
            ...erring("achieved", excessOver(exact, objective, "snrDb")),
            {
              ...curve(
                "predicted from the estimates, ε = 0.1",
                heavy,
                "snrDb",
                excessOver(exact, predicted, "snrDb"),
              ),
              style: 3,
            },
          ],
          caption: "Paired means, with 95% intervals.",
        },
        {
          title: "Outage of utility on estimated channels",
          x: { label: SNR },
          y: { label: OUTAGE },
          series: [curve("full CSI", exact, "snrDb", outage), ...erring("estimated", outage)],
          caption: "Means with 95% intervals.",
        },
      ],
      findings: [
        above(
          "With estimation error, the achieved rate is below what full CSI predicts.",
          "Full CSI − ε = 0.01",
          [exact, slight],
          objective,
          "snrDb",
          " b/s/Hz",
        ),
        above("More error costs more.", "ε = 0.01 − ε = 0.1", [slight, heavy], objective, "snrDb", " b/s/Hz"),
      ],
      notes: [
        `The error is paid for in outage, which goes from ${rounded(meanOf(exact, outage))}% to ${rounded(meanOf(heavy, outage))}% at ε = 0.1. Subcarriers that a weak subscriber is wrongly thought not to need go to stronger ones, which can raise the sum.`,
        `The paper may instead mean the allocator's own prediction, from its estimates. At ε = 0.1 it is ${rounded(meanOf(heavy, predicted))} b/s/Hz over the sweep, against ${rounded(meanOf(heavy, objective))} achieved.`,
      ],
    };
  },
});

export const relayFigures: readonly PaperFigure[] = [relayChoice];
export const figures: readonly PaperFigure[] = [
  rateBySnr,
  outageBySnr,
  rateByInterferers,
  fairnessBySubscribers,
  waterFilling,
  partialCsi,
];
