// Users' text stays text in every format that we write.
import { stringify } from "csv-stringify/sync";
import { printable } from "../input/error.js";

/** For HTML, SVG and other XML, in text and in quoted attributes. */
export const xml = (text: string): string =>
  printable(text).replace(/[&<>"'\uFFFE\uFFFF]/g, (c) => (c < "\x7f" ? `&#${c.charCodeAt(0)};` : "?"));

const oneLine = (text: string): string => printable(text).replace(/\s*\n\s*/g, " ");

export const markdown = (text: string): string =>
  oneLine(text)
    .replace(/[\\`*_[\]|~$#!]/g, "\\$&")
    .replace(/[&<>]/g, (c) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[c] ?? c);

const LATEX: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // A bracket or a star at the start of a row would be read as an argument of \\.
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
  "×": "$\\times$",
  "−": "$-$",
  "≥": "$\\geq$",
  "≤": "$\\leq$",
  "²": "$^2$",
  α: "$\\alpha$",
  Δ: "$\\Delta$",
  ε: "$\\varepsilon$",
  θ: "$\\theta$",
  μ: "$\\mu$",
  µ: "$\\mu$",
  σ: "$\\sigma$",
};

export const latex = (text: string): string =>
  oneLine(text).replace(/./gu, (c) => LATEX[c] ?? ("&%$#_{}".includes(c) ? `\\${c}` : c));

export const shell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** Text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvLine(cells: readonly unknown[]): string {
  const string = (text: string): string => (/^[=+\-@\t\r]/.test(text) ? `'${text}` : text);
  return stringify([cells], { cast: { string, boolean: String }, quoted_match: /\r/ });
}
