// Public knapsack instances with published optima. They are not ours to ship, so they are read in place.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { KuoLiaoInstance } from "../src/index.js";

const FOLDER = process.env.KNAPSACK_DATA ?? "../shared/data/knapsack";

export const hasKnapsackData = existsSync(FOLDER);
export const KNAPSACK_SETS = ["plain", "hard", "jooken"] as const;

export interface Published {
  readonly name: string;
  readonly instance: KuoLiaoInstance;
  readonly optimum: number;
}

const rowsOf = (text: string): string[][] =>
  text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.trim().split(/[\s,]+/));
const read = (...path: string[]): string => readFileSync(join(FOLDER, ...path), "utf8");

function published(name: string, capacity: string, optimum: string, items: string[][]): Published {
  const users = items.map(([value, demand]) => ({
    quality: 1,
    utility: { kind: "step" as const, demand: Number(demand), value: Number(value) },
  }));
  return {
    name,
    optimum: Number(optimum),
    instance: { problem: "kuo-liao", total: Number(capacity), users },
  };
}

export function readKnapsackSet(set: (typeof KNAPSACK_SETS)[number]): Published[] {
  if (set === "hard") {
    const blocks = readdirSync(join(FOLDER, set)).flatMap((file) =>
      read(set, file).split("-----").map(rowsOf),
    );
    return blocks
      .filter((rows) => rows.length > 5)
      .map((rows) =>
        published(
          rows[0][0],
          rows[2][1],
          rows[3][1],
          rows.slice(5).map((row) => row.slice(1)),
        ),
      );
  }
  return rowsOf(read(set, "optima.csv"))
    .slice(1)
    .map((entry) => {
      if (set === "plain")
        return published(
          entry[1],
          entry[3],
          entry[4],
          rowsOf(read(set, entry[1])).slice(1, 1 + Number(entry[2])),
        );
      const rows = rowsOf(read(set, `${entry[0]}.in`));
      return published(
        entry[0],
        rows[rows.length - 1][0],
        entry[1],
        rows.slice(1, -1).map((row) => row.slice(1)),
      );
    });
}
