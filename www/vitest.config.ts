import { defineConfig } from "vitest/config";

/** Tests of the page's state, in Node. Each stands beside what it tests; `unit` has their helpers and the random walk. */
export default defineConfig({
  test: { include: ["{src,unit}/**/*.test.ts"], setupFiles: "unit/setup.ts", testTimeout: 60_000 },
});
