import type { Reproduction } from "../reproduce/reproduce.js";
import { tallyOf } from "../reproduce/verdict.js";
import { table } from "./table.js";

export function formatReproduction({ figures, quick, contradictions, report }: Reproduction): string {
  const rows = figures.map(({ id, title, verdict, findings }) => [id, title, verdict, tallyOf(findings)]);
  return [
    ...table([["figure", "shows", "verdict", "statements that hold"], ...rows], "lllr"),
    "",
    ...contradictions.map((text) => `CONTRADICTION on ${text}`),
    ...(quick ? ["A quick run has few instances and a smaller network. Do not cite its verdicts."] : []),
    `The report is ${report}`,
  ].join("\n");
}
