import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { check, evaluate, readInstance, report, runStudy } from "../../src/index.js";
import { expectClose } from "../support/cases.js";
import { root } from "../support/files.js";
import { rowsIn, workspace } from "../support/studies.js";

// Files that a release wrote. They are never regenerated: a new format adds a folder and a migration.
const folder = join(root, "test/stored/v1");

it.each(readdirSync(folder).filter((name) => name.endsWith(".instance.json")))(
  "%s opens whole, and its result checks again",
  async (name) => {
    const read = (file) => JSON.parse(readFileSync(join(folder, file), "utf8"));
    const instance = await readInstance(join(folder, name));
    expect(instance).toEqual(read(name));
    const stored = read(name.replace("instance", "result"));
    const { objective, bound } = evaluate(instance, stored);
    expectClose(objective, stored.objective);
    expectClose(bound, stored.bound);
  },
);

const { at } = workspace();

it("a study's folder opens whole: it reports, and resumes with every row kept", async () => {
  cpSync(join(folder, "run"), at("run"), { recursive: true });
  const stored = rowsIn(at("run"));
  const summary = await report(at("run"));
  expect(summary).toMatchObject({ rows: stored.length, missing: 0, contradictions: [] });
  expect(summary.experiments.flatMap(({ methods }) => methods.map(({ runs }) => runs))).toEqual([
    4, 4, 4, 1, 1,
  ]);

  // A later version computes the rows again, and sets the stored ones aside.
  await runStudy(join(folder, "study.yaml"), { out: at("run") });
  const retired = existsSync(at("run", "retired.jsonl"))
    ? readFileSync(at("run", "retired.jsonl"), "utf8")
    : "";
  const kept = readFileSync(at("run", "results.jsonl"), "utf8") + retired;
  for (const { key } of stored) expect(kept).toContain(key);
  expect(rowsIn(at("run")).map(({ instance, seed }) => [instance, seed])).toEqual(
    stored.map(({ instance, seed }) => [instance, seed]),
  );
});

it("a baseline opens whole, with its rows and its speeds", async () => {
  const options = { baseline: join(folder, "baseline.json"), maxSlowdown: 1e6 };
  const { regressions, methods } = await check(join(folder, "study.yaml"), options);
  expect(regressions).toEqual([]);
  expect(methods).toMatchObject(Array(5).fill({ added: 0, slowdown: expect.any(Number) }));
});
