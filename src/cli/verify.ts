import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { formatVerification } from "../text/verification.js";
import { type Verification, verify } from "../verify/verify.js";
import type { Flags } from "./flags.js";
import { flagSurprise, formatInstance, print, progress } from "./output.js";

export const DEFAULT_FOLDER = "counterexamples";

interface VerifyFlags extends Flags {
  readonly trials?: number;
  readonly out: string;
}

export async function verifyCommand(wanted: readonly string[], flags: VerifyFlags): Promise<void> {
  const verification = await verify(wanted, {
    ...flags,
    onClaim: (id) => progress(`testing ${id}`),
  });
  progress("");
  if (verification.claims.some(({ surprise }) => surprise)) flagSurprise();
  const files = await save(verification, flags.out);
  print(verification, flags, (all) => formatVerification(all, files));
}

/** A folder that cannot be written costs the files, and not the verdicts. */
async function save({ seed, claims }: Verification, folder: string): Promise<Record<string, string>> {
  const files: Record<string, string> = {};
  try {
    for (const { id, counterexample } of claims.filter(({ verdict }) => verdict === "refuted")) {
      const file = join(folder, `${id.replaceAll("/", "_")}.seed-${seed}.json`);
      await mkdir(folder, { recursive: true });
      await writeFile(file, `${formatInstance(counterexample)}\n`);
      files[id] = file;
    }
  } catch (error) {
    process.stderr.write(`allocbench: the counterexamples were not saved: ${(error as Error).message}\n`);
  }
  return files;
}
