import { spawn } from "node:child_process";
import { quote } from "../input/error.js";
import { Child, GRACE_SECONDS } from "./child.js";
import type { Runner } from "./method.js";
import type { ExternalMethod } from "./types.js";

const STARTUP_SECONDS = 5;
const MAX_LINE = 2 ** 28;
const FLUSH_HINT = " (does it end each answer with a newline, and flush?)";

/** Runs a program that reads an instance on each line and answers each with a line of JSON. */
export function external({ command, startup = STARTUP_SECONDS }: ExternalMethod, folder: string): Runner {
  let child: Child | undefined;
  return {
    async ask({ instance, timeLimit, seed }) {
      const allowance = child?.alive ? 0 : startup;
      if (!child?.alive) child = launch(command, folder);
      const { process } = child;
      const context = { seed, timeLimit: Number.isFinite(timeLimit) ? timeLimit : null };
      const line = `${JSON.stringify({ ...(instance as object), context })}\n`;
      const start = performance.now();
      const answer = await child.ask(
        () => process.stdin?.write(line),
        timeLimit + allowance + GRACE_SECONDS,
        FLUSH_HINT,
      );
      const waited = (performance.now() - start) / 1000;
      if (answer === null || !Object.hasOwn(answer as object, "allocation"))
        return { proposal: { allocation: answer }, seconds: waited };
      // Its own figure leaves out start-up and JSON.
      const { seconds } = answer as { seconds?: unknown };
      return {
        proposal: answer,
        seconds: typeof seconds === "number" && seconds >= 0 ? Math.min(seconds, waited) : waited,
      };
    },
  };
}

function launch([program, ...args]: readonly string[], cwd: string): Child {
  const child = new Child(spawn(program, args, { cwd }), program);
  let partial = "";
  child.process.stdout?.setEncoding("utf8").on("data", (text: string) => {
    const [first, ...rest] = text.split("\n");
    partial += first;
    for (const next of rest) {
      receive(child, partial.trim());
      partial = next;
    }
    if (partial.length <= MAX_LINE) return;
    partial = "";
    child.fail(`it wrote a line of more than ${MAX_LINE} characters`);
  });
  return child;
}

/** Banners and debugging prints are not answers. They are kept, to be shown if the program fails. */
function receive(child: Child, line: string): void {
  if (!/^(\{|null$)/.test(line)) {
    child.hear(`${line}\n`);
    return;
  }
  try {
    child.answer(JSON.parse(line));
  } catch {
    const cause = /\b(NaN|Infinity)\b/.exec(line)?.[0];
    child.fail(
      cause
        ? `its answer is malformed: it holds ${cause}`
        : `its answer is not one line of JSON: ${quote(line)}`,
    );
  }
}
