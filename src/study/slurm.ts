import { execFile } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { InputError } from "../input/error.js";
import { checkCount } from "../options.js";
import { shell } from "../output/escape.js";
import { replaceFile } from "../output/files.js";
import { loadedPlugins } from "../plugin/load.js";
import { checkWorkers } from "./compute.js";
import { rowsOfSameStudy } from "./folder.js";
import { manifestOf } from "./manifest.js";
import { planOf } from "./plan.js";
import { checkOut, MAX_SHARDS, type RunOptions } from "./run.js";
import { fileNameOf, type Study, sourceOf } from "./study.js";

export const DEFAULT_SHARDS = 8;

export interface SlurmOptions extends Pick<RunOptions, "out" | "timeLimit" | "retry"> {
  /** Tasks in the job array. */
  readonly shards?: number;
  /** Workers, and so processors, for each task. 1 if not given. */
  readonly workers?: number;
  /** More arguments for sbatch, such as "--partition=long". */
  readonly sbatch?: readonly string[];
  /** Returns only when the merge step has ended. */
  readonly wait?: boolean;
}

export interface Submission {
  readonly out: string;
  readonly shards: number;
  readonly arrayJob: string;
  readonly mergeJob: string;
  /** The folder of the scripts and logs. */
  readonly logs: string;
}

/** Submits a job array that runs the study's shards, and a job that merges them into `out` once all have ended. */
export async function submitStudy(study: Study | string, options: SlurmOptions): Promise<Submission> {
  const out = resolve(checkOut(options?.out));
  const source = await sourceOf(study);
  const plan = await planOf(source, options.timeLimit);
  const shards = checkCount(
    "the number of shards",
    options.shards ?? Math.min(DEFAULT_SHARDS, plan.units.length),
    MAX_SHARDS,
  );
  const workers = checkWorkers(options.workers ?? 1);
  const logs = join(out, "slurm");
  const shardsIn = join(out, `shards-${shards}`);
  // A refusal is better now than after hours in the queue.
  await rowsOfSameStudy(out, manifestOf(source, plan, out, null, 0), plan.units);
  for (let index = 0; index < shards; index++) {
    const folder = join(shardsIn, String(index));
    if (!existsSync(folder)) continue;
    const units = plan.units.filter(({ turn }) => turn % shards === index);
    await rowsOfSameStudy(folder, manifestOf(source, plan, folder, { index, count: shards }, 0), units);
  }

  // The jobs read a copy, so the study may be edited while they wait. Its name is kept, as part of its identity.
  const copy = join(logs, plan.digest, fileNameOf(source) ?? "study.json");
  replaceFile(copy, `${JSON.stringify({ ...plan.study, folder: source.folder }, null, 2)}\n`);
  const command = [
    process.execPath,
    join(dirname(createRequire(import.meta.url).resolve("allocbench")), "cli/main.js"),
  ];
  const script = (name: string, words: readonly string[], more: string): string => {
    const file = join(dirname(copy), name);
    replaceFile(file, `#!/bin/sh\nexec ${[...command, ...words].map(shell).join(" ")} ${more}\n`);
    return file;
  };
  const flags = [
    `--workers=${workers}`,
    ...loadedPlugins().map((file) => `--plugin=${file}`),
    ...(options.retry ? ["--retry"] : []),
  ];
  const task = '"$SLURM_ARRAY_TASK_ID"';
  const array = script(
    "shard.sh",
    ["run", copy, ...flags],
    `--shard ${task}/${shards} --out ${shell(shardsIn)}/${task}`,
  );
  const folders = Array.from({ length: shards }, (_, index) => join(shardsIn, String(index)));
  const merging = script("merge.sh", ["merge", ...folders], `--out ${shell(out)}`);

  const submit = (args: readonly string[], file: string): Promise<Submitted> =>
    sbatch([...(options.sbatch ?? []), ...args, file], logs);
  // Slurm expands % in the whole of a log's path, even where the name is relative.
  const logTo = (name: string): string => `--output=${join(logs.replaceAll("%", "%%"), name)}`;
  const mergedAt = (): number | undefined =>
    statSync(join(out, "manifest.json"), { throwIfNoEntry: false })?.mtimeMs;
  const before = mergedAt();
  const arrayJob = await submit(
    ["--job-name=allocbench", `--array=0-${shards - 1}`, `--cpus-per-task=${workers}`, logTo("shard-%a.log")],
    array,
  );
  // afterany, so that a failed shard is named by merge, and does not leave it waiting for ever.
  const after = ["--job-name=allocbench-merge", `--dependency=afterany:${arrayJob.id}`, logTo("merge.log")];
  const mergeJob = await submit(options.wait ? [...after, "--wait"] : after, merging);
  // Status 1 is a job that Slurm ended, or a contradiction, which the merged folder itself reports.
  if (mergeJob.status > 1 || (mergeJob.status === 1 && mergedAt() === before)) {
    const log = join(logs, "merge.log");
    const said = existsSync(log)
      ? readFileSync(log, "utf8")
          .trim()
          .replace(/^allocbench: /, "")
      : "it left no log";
    throw new InputError(`the merge job ${mergeJob.id} failed: ${said}\nThe shards' logs are in ${logs}`);
  }
  return { out, shards, arrayJob: arrayJob.id, mergeJob: mergeJob.id, logs };
}

interface Submitted {
  readonly id: string;
  /** The job's exit status, under --wait. */
  readonly status: number;
}

async function sbatch(args: readonly string[], cwd: string): Promise<Submitted> {
  const {
    stdout,
    stderr,
    code = 0,
  } = await promisify(execFile)("sbatch", ["--parsable", ...args], { cwd }).catch((error) => error);
  if (code === "ENOENT")
    throw new InputError("sbatch was not found; --slurm needs a machine that can submit to Slurm");
  const id = /^\d+/m.exec(stdout)?.[0];
  if (!id) throw new InputError(`sbatch refused the job: ${String(stderr).trim()}`);
  return { id, status: code };
}
