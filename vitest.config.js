import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{shared,machines,packages}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    globalSetup: ["scripts/embed.mjs"],
    setupFiles: ["test/seed.ts"],
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
