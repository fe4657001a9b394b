import { generate, solve } from "../src/index.js";
import type { Workload } from "./workload.js";

/** The whole library call: checking the instance, the method, and judging its allocation. */
function solving(method: string, users: number, hardShare: number): Workload["setUp"] {
  return () => {
    const instance = generate("kuo-liao", { set: { users, hardShare, spread: 0.8 } });
    return async () => {
      const { status, message } = await solve(instance, method);
      if (status !== "feasible") throw new Error(`${method} gave ${status}: ${message}`);
    };
  };
}

export const workloads: Workload[] = Object.entries({ hq: 1, mixed: 0.5 }).flatMap(([method, hardShare]) => [
  { name: `kuo-liao ${method}, 1e5 users`, setUp: solving(method, 1e5, hardShare) },
  {
    name: `kuo-liao ${method}, 1e6 users`,
    setUp: solving(method, 1e6, hardShare),
    maxSeconds: 3,
    maxMegabytes: 1000,
    growth: { from: `kuo-liao ${method}, 1e5 users`, atMost: 15 },
  },
]);
