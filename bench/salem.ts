import { simulate } from "../src/index.js";
import { readCase, solving } from "./solving.js";
import type { Workload } from "./workload.js";

export const workloads: Workload[] = [
  {
    name: "salem hungarian, full frame (method)",
    setUp: solving(() => readCase("salem-full-strict"), "hungarian", true),
    maxSeconds: 0.0005,
  },
  {
    name: "salem network, 100 frames of 19 cells",
    setUp: () => () => simulate("salem", { scheduler: "hungarian" }),
    maxSeconds: 4,
    maxMegabytes: 500,
  },
];
