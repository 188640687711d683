import { defineConfig } from "@playwright/test";
import tests from "../playwright.config";

export const SOURCES = "http://127.0.0.1:4720/";

export default defineConfig({
  testMatch: "*.bench.ts",
  outputDir: "../test-results",
  workers: 1,
  timeout: 0,
  expect: { timeout: 300_000 },
  reporter: "line",
  use: tests.use,
  webServer: [
    { ...tests.webServer, cwd: ".." } as { command: string; cwd: string },
    // Serves the harness, which drives the page's own client and worker.
    { command: "npx vite --host 127.0.0.1 --port 4720 --strictPort", cwd: "..", url: SOURCES },
  ],
});
