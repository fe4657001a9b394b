import { readCase, solving } from "./solving.js";
import type { Workload } from "./workload.js";

export const workloads: Workload[] = ["downlink", "uplink"].map((link) => ({
  name: `awad dual-decomposition, full ${link}`,
  setUp: solving(() => readCase(`awad-full-${link}`), "dual-decomposition"),
  maxSeconds: 5,
  maxMegabytes: 300,
}));
