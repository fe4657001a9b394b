import { latex, markdown, xml } from "../output/escape.js";
import type { Table } from "./page.js";

/** Longer cells are prose, and wrap. */
const WRAPS = 45;

export function markdownTable({ head, align, rows }: Table): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;
  const rule = [...align].map((side) => (side === "r" ? "---:" : "---"));
  return [head.map(markdown), rule, ...rows.map((row) => row.map(markdown))].map(line).join("");
}

/** A tabular that needs no package. */
export function latexTable({ caption, head, align, rows }: Table): string {
  const line = (cells: readonly string[]): string => `${cells.map(latex).join(" & ")} \\\\`;
  const columns = [...align].map((side, c) =>
    rows.some((row) => row[c].length > WRAPS) ? "p{0.35\\linewidth}" : side,
  );
  return [
    `% ${latex(caption)}`,
    `\\begin{tabular}{${columns.join("")}}`,
    "\\hline",
    line(head),
    "\\hline",
    ...rows.map(line),
    "\\hline",
    "\\end{tabular}",
    "",
  ].join("\n");
}

/** `anchors` make the first cell of each row a link within the page. */
export function htmlTable({ caption, head, align, rows }: Table, anchors: readonly string[] = []): string {
  const kind = (c: number): string => (align[c] === "r" ? ' class="number"' : "");
  const cell = (text: string, c: number, r: number): string =>
    `<td${kind(c)}>${c === 0 && anchors[r] ? `<a href="#${xml(anchors[r])}">${xml(text)}</a>` : xml(text)}</td>`;
  return [
    `<table><caption>${xml(caption)}</caption>`,
    `<thead><tr>${head.map((text, c) => `<th scope="col"${kind(c)}>${xml(text)}</th>`).join("")}</tr></thead><tbody>`,
    ...rows.map((row, r) => `<tr>${row.map((text, c) => cell(text, c, r)).join("")}</tr>`),
    "</tbody></table>",
  ].join("\n");
}
