import { solving } from "../solving.js";
import type { Workload } from "../workload.js";
import { TARGETS } from "./targets.js";

export const workloads: Workload[] = TARGETS.flatMap(({ label, fresh, seconds }) => [
  {
    name: `${label} lagrangian (method)`,
    setUp: solving(() => fresh(1), "lagrangian", true),
    maxSeconds: seconds,
  },
  {
    name: `${label} lagrangian, ten times the size (method)`,
    setUp: solving(() => fresh(1, 10), "lagrangian", true),
    maxMegabytes: 1000,
    growth: { from: `${label} lagrangian (method)`, atMost: 20 },
  },
]);
