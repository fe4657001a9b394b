// Times one workload and prints its Measurement as JSON.
import { Bench } from "tinybench";
import type { Measurement } from "./workload.js";
import { SUITES } from "./workloads.js";

const [suite, index] = process.argv.slice(2);
const workload = (await SUITES[suite]()).workloads[Number(index)];
const work = workload.setUp();
await work();
// Read now: in a long loop Node lets garbage pile up by some 40 MB, which no one call needs.
const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;

const bench = new Bench({ time: 3000, iterations: 7, warmupTime: 500, warmupIterations: 1, throws: true });
const [{ result }] = await bench.add(workload.name, work).run();
if (result.state !== "completed") throw new Error(`${workload.name} did not complete`);

const measurement: Measurement = {
  seconds: result.latency.p50 / 1000,
  samples: result.latency.samplesCount,
  megabytes,
};
console.log(JSON.stringify(measurement));
