import type { Experiment } from "../../experiment.js";
import type { Chart, Series } from "../../figures/chart.js";
import type { Finding, Observed } from "../../figures/figure.js";
import {
  above,
  curve,
  type Measure,
  metric,
  objective,
  optimumAlong,
  range,
  rowsOf,
} from "../../figures/measure.js";

export const SCHEDULERS = ["utility", "grouping", "greedy"];
export const SNR = "SNR at one cell radius (dB)";
export const SUM_RATE = "sum rate (b/s/Hz)";
export const OUTAGE = "subscribers below their minimum rate (%)";
export const INCLUDED =
  "Means with 95% intervals. As in the paper, they include the runs that miss a minimum rate.";
export const BRACKET = `${INCLUDED} The bracket is drawn where every cell can meet all of them.`;

export const outage = metric("outage", 100);

export const snrSweep = (quick: boolean): Experiment["sweep"] => ({ snrDb: range(0, 30, quick ? 10 : 5) });

export const cells = (quick: boolean, more: Partial<Experiment>): Experiment => ({
  problem: "odeh",
  size: "paper",
  sweep: snrSweep(quick),
  instances: quick ? 6 : 200,
  methods: [...SCHEDULERS, "lagrangian"],
  ...more,
});

export const pair = (rows: readonly Observed[], ...methods: string[]): Observed[][] =>
  methods.map((method) => rowsOf(rows, method));
export const curves = (
  rows: readonly Observed[],
  key: string,
  measure: Measure,
  methods = SCHEDULERS,
  most?: number,
): Series[] => methods.map((method) => curve(method, rowsOf(rows, method), key, measure, most));

export const rateChart = (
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

export const ranking = (rows: readonly Observed[], key: string): Finding[] => [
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
