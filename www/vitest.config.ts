import { defineConfig } from "vitest/config";

/** Tests of the page's state, in Node. */
export default defineConfig({ test: { include: ["unit/*.test.ts"], setupFiles: "unit/setup.ts" } });
