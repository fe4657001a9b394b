import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default keeps one core free, which on two cores runs the files one by one.
    maxWorkers: "100%",
  },
});
