#!/usr/bin/env node
import { Console } from "node:console";
import { CommanderError } from "commander";
import { InputError, printable } from "../input/error.js";
import { createProgram } from "./program.js";

const BAD_INPUT = 2;

// Standard output is for the answer alone, whatever a plug-in logs.
globalThis.console = new Console(process.stderr);

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else if (error instanceof InputError) {
    process.stderr.write(`allocbench: ${printable(error.message)}\n`);
    process.exitCode = BAD_INPUT;
  } else throw error;
}
