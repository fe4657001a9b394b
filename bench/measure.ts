// Times one workload and prints its Measurement as JSON.
import { Bench } from "tinybench";
import type { Measurement } from "./workload.js";
import { SUITES } from "./workloads.js";

const [suite, index] = process.argv.slice(2);
const workload = (await SUITES[suite]()).workloads[Number(index)];
const bench = new Bench({ time: 3000, iterations: 11, warmupTime: 500, warmupIterations: 1, throws: true });
const [{ result }] = await bench.add(workload.name, workload.setUp()).run();
if (result.state !== "completed") throw new Error(`${workload.name} did not complete`);

const measurement: Measurement = {
  seconds: result.latency.p50 / 1000,
  samples: result.latency.samplesCount,
  megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6,
};
console.log(JSON.stringify(measurement));
