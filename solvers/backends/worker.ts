// The thread that holds one back end. A solver can overrun its limit, and only a thread can be ended.
import { parentPort, workerData } from "node:worker_threads";
import type { Backend, BackendName, WorkerMessage, WorkerRequest } from "./backend.js";

const loaders: Record<BackendName, () => Promise<{ load(): Promise<Backend> }>> = {
  glpk: () => import("./glpk.js"),
  highs: () => import("./highs.js"),
  jslp: () => import("./jslp.js"),
};

// Standard output belongs to the caller.
console.log = console.warn = console.error = (): void => {};

const send = (message: WorkerMessage): void => parentPort?.postMessage(message);
const backend = await (await loaders[workerData as BackendName]()).load();
parentPort?.on("message", ({ form, seconds }: WorkerRequest) => {
  send({ report: backend(form, seconds, (progress) => send({ progress })) });
});
send({ ready: true });
