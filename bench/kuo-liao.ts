import { generate } from "../src/index.js";
import { solving } from "./solving.js";
import type { Workload } from "./workload.js";

const cell = (users: number, hardShare: number) => () =>
  generate("kuo-liao", { set: { users, hardShare, spread: 0.8 } });

// The growth of hq and elastic is the measured form of Theorems 2.4 (n log n) and 2.6 (n).
export const workloads: Workload[] = Object.entries({ hq: 1, elastic: 0, mixed: 0.5 }).flatMap(
  ([method, hardShare]) => [
    { name: `kuo-liao ${method}, 1e5 users`, setUp: solving(cell(1e5, hardShare), method) },
    {
      name: `kuo-liao ${method}, 1e6 users`,
      setUp: solving(cell(1e6, hardShare), method),
      maxSeconds: 3,
      maxMegabytes: 1000,
      growth: { from: `kuo-liao ${method}, 1e5 users`, atMost: 15 },
    },
  ],
);
