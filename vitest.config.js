import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{shared,machines,packages}/*/test/**/*.test.ts", "test/**/*.test.ts"],
    globalSetup: ["scripts/embed.mjs"],
    setupFiles: ["test/seed.ts"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
