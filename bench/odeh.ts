import { generate } from "../src/index.js";
import { solving } from "./solving.js";
import type { Workload } from "./workload.js";

export const workloads: Workload[] = [
  {
    name: "odeh utility, paper size",
    setUp: solving(() => generate("odeh", { size: "paper" }), "utility"),
    maxSeconds: 0.002,
    maxMegabytes: 100,
  },
];
