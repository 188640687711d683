import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    reporters: "verbose",
    testTimeout: 120_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 20_000, interval: 100 } },
  },
});
