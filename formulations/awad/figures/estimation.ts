import type { Series } from "../../figures/chart.js";
import { type Observed, paperFigure } from "../../figures/figure.js";
import {
  above,
  curve,
  difference,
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
} from "../../figures/measure.js";
import { SUBCARRIERS } from "./scenario.js";

export const estimationError = paperFigure({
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
