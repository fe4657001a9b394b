import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { evaluate, readInstance } from "../../src/index.js";
import { expectClose } from "../support/cases.js";
import { root } from "../support/files.js";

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
