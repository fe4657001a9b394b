import { readFileSync } from "node:fs";
import { type Instance, solve } from "../src/index.js";
import type { Workload } from "./workload.js";

/** A file in test/cases, seen from dist/bench. */
export const readCase = (name: string): Instance =>
  JSON.parse(readFileSync(new URL(`../../test/cases/${name}.json`, import.meta.url), "utf8"));

/** Times the whole library call or, with `methodOnly`, the result's own `seconds`. */
export function solving(make: () => Instance, method: string, methodOnly = false): Workload["setUp"] {
  return () => {
    const instance = make();
    return async () => {
      const { status, message, seconds } = await solve(instance, method);
      if (status === "error" || status === "unknown") throw new Error(`${method} gave ${status}: ${message}`);
      return methodOnly ? { overriddenDuration: 1000 * seconds } : undefined;
    };
  };
}
