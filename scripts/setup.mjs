// Installs the dependencies if they are missing or older than the lock file, then builds.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed =
  existsSync("node_modules/typescript") &&
  modified("node_modules/.package-lock.json") >= modified("package-lock.json");

if (!installed) {
  const command = "npm ci --include=dev --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(command, { shell: true, stdio: [0, 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
await import("./build.mjs");
