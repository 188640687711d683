import { defineConfig } from "@playwright/test";

const PORT = process.env.TEST_PORT ?? 4719;

export const SITE = `http://127.0.0.1:${PORT}/courses/networks/`;

export default defineConfig({
  testDir: "tests",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    baseURL: SITE,
    actionTimeout: 20_000,
    viewport: { width: 1280, height: 800 },
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] },
  },
  // The built site, under a sub-path, on its own port so that `./build.sh serve` may run meanwhile.
  webServer: {
    command: `npx vite preview --host 127.0.0.1 --port ${PORT} --strictPort --bypass-lock --base /courses/networks/`,
    url: SITE,
  },
});
