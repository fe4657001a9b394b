import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

/** A function that writes files into a folder that goes when the test file ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "allocbench-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    const path = join(folder, name);
    writeFileSync(
      path,
      typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
    return path;
  };
}

export const root = fileURLToPath(new URL("../..", import.meta.url));

export function cli(args, input = "") {
  return spawnSync(process.execPath, [join(root, "dist/src/cli/main.js"), ...args], {
    encoding: "utf8",
    input,
    maxBuffer: 2 ** 28,
    cwd: root,
  });
}
