// Renews the README's picture: the first screen of the site in dist/.

import { fileURLToPath } from "node:url";
import { chromium } from "@playwright/test";
import { preview } from "vite";

/** @param {string} path */
const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

const server = await preview({ root: beside(".."), preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  args: ["--disable-gpu"],
});
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, reducedMotion: "reduce" });
  await page.goto(server.resolvedUrls.local[0]);
  await page.locator("[data-testid=result][data-pairs]").waitFor();
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
  // The bars and the canvas fill in after the headline, so wait until the picture stands still.
  let [before, picture] = [Buffer.of(), await page.screenshot()];
  for (let tries = 0; !picture.equals(before); tries++) {
    if (tries === 40) throw new Error("The first screen keeps changing.");
    await page.waitForTimeout(500);
    [before, picture] = [picture, await page.screenshot()];
  }
  await page.screenshot({ path: process.argv[2] ?? beside("../../docs/screenshot.png") });
} finally {
  await browser.close();
  await server.close();
}
