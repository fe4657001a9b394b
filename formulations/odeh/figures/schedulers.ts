import type { Series } from "../../figures/chart.js";
import { paperFigure } from "../../figures/figure.js";
import {
  above,
  along,
  curve,
  estimateOf,
  excessOver,
  gapNote,
  isPositive,
  metric,
  objective,
  range,
  rounded,
  rowsOf,
  trend,
  withInterval,
} from "../../figures/measure.js";
import { sum } from "../../numeric/sum.js";
import {
  BRACKET,
  cells,
  curves,
  INCLUDED,
  OUTAGE,
  outage,
  pair,
  ranking,
  rateChart,
  SCHEDULERS,
  SNR,
} from "./cells.js";

export const rateBySnr = paperFigure({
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

export const outageBySnr = paperFigure({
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

export const rateByInterferers = paperFigure({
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

export const fairnessBySubscribers = paperFigure({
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
