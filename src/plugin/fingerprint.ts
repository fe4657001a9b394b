import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";

/** Larger files are interpreters or data, and are known by their size alone. */
const MAX_BYTES = 2 ** 26;

/** Ways in which a source file names another beside it, and the files that such a name may stand for. */
const REFERENCES: readonly { source: RegExp; pattern: RegExp; files(name: string): string[] }[] = [
  {
    source: /\.[cm]?[jt]s$/,
    pattern: /["'`](\.\.?\/[^"'`\n]+)["'`]/g,
    files: (name) => [
      name,
      name.replace(/js$/, "ts"),
      ...[".ts", ".js", "/index.ts", "/index.js"].map((end) => name + end),
    ],
  },
  {
    source: /\.py$/,
    pattern: /\b(?:from|import)\s+\.?([\w.]+)/g,
    files: (name) => [".py", "/__init__.py"].map((end) => name.replaceAll(".", "/") + end),
  },
  { source: /\.m$/, pattern: /\b([A-Za-z]\w*)\b/g, files: (name) => [`${name}.m`] },
];

/** A hash of source files and of the local files that they name, so that a study notices an edit. */
export function fingerprintOf(files: readonly string[]): string {
  const hash = createHash("sha256");
  const queue = new Set(files);
  for (const file of queue) {
    const size = sizeOf(file);
    if (size === undefined) continue;
    const bytes = size > MAX_BYTES ? "" : readFileSync(file);
    hash.update(`${size}:`).update(bytes);
    const kind = REFERENCES.find(({ source }) => source.test(file));
    if (!kind) continue;
    for (const [, name] of bytes.toString().matchAll(kind.pattern))
      for (const candidate of kind.files(name)) queue.add(resolve(dirname(file), candidate));
  }
  return hash.digest("hex").slice(0, 16);
}

/** An argument of a command need not be a path at all. */
function sizeOf(file: string): number | undefined {
  try {
    const info = statSync(file);
    return info.isFile() ? info.size : undefined;
  } catch {
    return undefined;
  }
}
