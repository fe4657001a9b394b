// Times one workload and prints its Measurement as JSON.
import { Bench } from "tinybench";
import type { Measurement } from "./workload.js";
import { SUITES } from "./workloads.js";

const [suite, index] = process.argv.slice(2);
const { name, setUp, runs } = (await SUITES[suite]()).workloads[Number(index)];
const work = setUp();
const peak = (): number => (process.resourceUsage().maxRSS * 1024) / 1e6;
if (!runs) await work();
// Read now: in a long loop Node lets garbage pile up by some 40 MB, which no one call needs.
const afterOne = peak();

const bench = new Bench({
  throws: true,
  ...(runs
    ? { time: 0, iterations: runs, warmup: false }
    : { time: 3000, iterations: 7, warmupTime: 500, warmupIterations: 1 }),
});
// Unless it is told, tinybench makes one more call to see whether the work is asynchronous.
const [{ result }] = await bench.add(name, work, runs ? { async: true } : {}).run();
if (result.state !== "completed") throw new Error(`${name} did not complete`);

const measurement: Measurement = {
  seconds: result.latency.p50 / 1000,
  samples: result.latency.samplesCount,
  megabytes: runs ? peak() : afterOne,
};
console.log(JSON.stringify(measurement));
