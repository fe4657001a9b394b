import { InputError } from "./error.js";

/**
 * UTF-8, or UTF-16 in either byte order, with or without a byte-order mark. Every name and value in our files
 * is ASCII, so a byte from another code page is harmless in a comment and is reported anywhere else.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-32") throw new InputError("is UTF-32; save it as UTF-8");
  // Tools that add a mark to a file that has one leave two.
  return new TextDecoder(encoding).decode(bytes).replace(/^\uFEFF+/, "");
}

function encodingOf([a, b, c, d]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | "utf-32" {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return "utf-32";
  // Without a mark, the first character of JSON or YAML is ASCII, so one of its two bytes is zero.
  if ((a === 0xff && b === 0xfe) || b === 0) return "utf-16le";
  return (a === 0xfe && b === 0xff) || a === 0 ? "utf-16be" : "utf-8";
}

export function placeOf(text: string, offset: number): string {
  let line = 1;
  let start = 0;
  for (const { 0: ending, index } of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    start = index + ending.length;
  }
  return `line ${line}, column ${offset - start + 1}`;
}
