// npm run bench [-- SUITE …]: every workload beside its target. Exits 1 if one is missed.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { duration } from "../src/text/numbers.js";
import { table } from "../src/text/table.js";
import type { Measurement } from "./workload.js";
import { SUITES } from "./workloads.js";

const measure = fileURLToPath(new URL("./measure.js", import.meta.url));
const suites = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const times = new Map<string, number>();
const rows = [["workload", "median", "runs", "peak memory", "growth", "target", ""]];

for (const suite of suites) {
  if (!Object.hasOwn(SUITES, suite)) throw new Error(`no suite ${suite}; choose from ${Object.keys(SUITES)}`);
  for (const [index, workload] of (await SUITES[suite]()).workloads.entries()) {
    const { name, maxSeconds, maxMegabytes, growth } = workload;
    console.error(name);
    const output = execFileSync(process.execPath, [measure, suite, String(index)], { encoding: "utf8" });
    const { seconds, samples, megabytes }: Measurement = JSON.parse(output);
    times.set(name, seconds);
    const ratio = growth && seconds / (times.get(growth.from) ?? Number.NaN);
    const targets: [string, boolean][] = [];
    if (maxSeconds) targets.push([duration(maxSeconds), seconds < maxSeconds]);
    if (maxMegabytes) targets.push([`${maxMegabytes} MB`, megabytes < maxMegabytes]);
    if (growth) targets.push([`×${growth.atMost}`, (ratio ?? Infinity) <= growth.atMost]);
    const met = targets.every(([, holds]) => holds);
    if (!met) process.exitCode = 1;
    rows.push([
      name,
      duration(seconds),
      String(samples),
      `${megabytes.toFixed(0)} MB`,
      ratio ? `×${ratio.toFixed(1)}` : "",
      targets.map(([text]) => text).join(", "),
      targets.length === 0 ? "" : met ? "met" : "MISSED",
    ]);
  }
}
console.log([`Node ${process.version}, ${cpus()[0]?.model}`, "", ...table(rows, "lrrrrll")].join("\n"));
