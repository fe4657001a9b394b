import { paperFigure } from "../../figures/figure.js";
import {
  estimateOf,
  gapNote,
  isPositive,
  range,
  rounded,
  rowsOf,
  withInterval,
} from "../../figures/measure.js";
import { classShare, feasible, PAPERS, rateChart, scenario, share } from "./scenario.js";

export const uncapped = paperFigure({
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

export const capped = paperFigure({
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
