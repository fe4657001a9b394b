import type { ChildProcess } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Socket } from "node:net";
import { LONGEST_TIMER_MS } from "../../solvers/backends/runner.js";
import { Overrun } from "../solve.js";

/** How much of a program's other output is kept for the message of a failure. */
const TAIL_CHARACTERS = 1500;
/** How long past its deadline a method may take to stop by itself. */
export const GRACE_SECONDS = 0.5;

/** A process that answers one request at a time. It is ended if it fails or is late, and is then not used again. */
export class Child {
  alive = true;
  private tail = "";
  private waiting?: { resolve(answer: unknown): void; reject(error: Error): void };

  constructor(
    readonly process: ChildProcess,
    program: string,
  ) {
    process.stderr?.setEncoding("utf8").on("data", (text: string) => this.hear(text));
    // A write to a process that has died is reported by "close".
    process.stdin?.on("error", () => {});
    process.on("error", ({ code }: NodeJS.ErrnoException) =>
      this.fail(
        code === "ENOENT" ? `the program ${program} was not found` : `${program} could not be run (${code})`,
      ),
    );
    process.on("close", (status, signal) =>
      this.fail(`it ended without answering (${signal ?? `exit status ${status}`})`),
    );
    // An idle child does not keep us alive. It ends when its input closes.
    process.unref();
    process.channel?.unref();
    for (const stream of process.stdio) (stream as Socket | null)?.unref?.();
  }

  /** Keeps output that is no answer. */
  hear(text: string): void {
    this.tail = (this.tail + text).slice(-TAIL_CHARACTERS);
  }

  answer(value: unknown): void {
    this.waiting?.resolve(value);
  }

  fail(cause: string, Failure: new (message: string) => Error = Error): void {
    if (this.alive && this.process.pid && this.process.exitCode === null && !this.process.signalCode)
      killTree(this.process.pid);
    this.alive = false;
    const said = this.tail.trim();
    this.waiting?.reject(new Failure(said ? `${cause}; it wrote:\n${said}` : cause));
  }

  async ask(send: () => void, seconds: number, hint = ""): Promise<unknown> {
    const late = (): void =>
      this.fail(`it gave no answer within the time limit, and was ended${hint}`, Overrun);
    const timer = setTimeout(late, Math.min(1000 * seconds, LONGEST_TIMER_MS));
    try {
      return await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject };
        send();
      });
    } finally {
      clearTimeout(timer);
      this.waiting = undefined;
      this.tail = "";
    }
  }
}

/** A launcher script may have started the real program. Only Linux says which that is. */
function killTree(pid: number): void {
  let children: string[] = [];
  try {
    children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
  } catch {}
  try {
    process.kill(pid, "SIGKILL");
  } catch {}
  for (const child of children) killTree(Number(child));
}

/** Lets calls through one at a time, since a child has one input. */
export function oneAtATime(): <Value>(work: () => Promise<Value>) => Promise<Value> {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const next = last.then(work, work);
    last = next;
    return next;
  };
}
