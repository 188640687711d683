import { mkdir, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { preview } from "vite";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import type { Browser } from "./browser";
import { launchFirefox } from "./firefox";
import {
  address,
  copiedDuring,
  count,
  expectClipboard,
  expectCount,
  markColluder,
  notices,
  openRing,
  press,
  storedColluders,
  watchClipboard,
} from "./page";
import { launchWebKit } from "./webkit";

const SITE = new URL(`http://127.0.0.1:${process.env.TEST_PORT ?? 4720}/courses/networks/`);
const PICTURES = new URL("../test-results/", import.meta.url);

/** One liar on a ring of 20, as the engine's own tests and those in Chromium have it. */
const WITH_LIAR = "126 of 380";

beforeAll(async () => {
  const server = await preview({
    root: fileURLToPath(new URL("..", import.meta.url)),
    base: SITE.pathname,
    preview: { host: SITE.hostname, port: Number(SITE.port), strictPort: true },
  });
  return () => server.close();
});

describe.each([
  ["Firefox", launchFirefox],
  ["WebKit", launchWebKit],
])("%s", (name, launch) => {
  /** A visitor with nothing stored. What they last saw is kept as a picture. */
  async function newVisitor(at = SITE.href): Promise<Browser> {
    const browser = await launch(SITE);
    onTestFinished(async ({ task }) => {
      const picture = await browser.screenshot().finally(() => browser.close());
      await mkdir(PICTURES, { recursive: true });
      await writeFile(new URL(`${name}-${task.name.replace(/\W+/g, "-")}.png`, PICTURES), picture);
    });
    await browser.visit(at);
    await expect.poll(() => count(browser)).toMatch(/^\d+ of \d+$/);
    return browser;
  }

  async function visitorWithLiar(): Promise<Browser> {
    const browser = await newVisitor();
    await openRing(browser);
    await markColluder(browser, "r0");
    await expectCount(browser, WITH_LIAR);
    return browser;
  }

  test("a file opens, and a colluder's pairs are counted exactly", async () => {
    const browser = await visitorWithLiar();
    await browser.click("[data-strategy=honest]");
    await expectCount(browser, "110 of 380");
  });

  test("Share copies a link inside the click, and the link opens for someone else", async () => {
    const browser = await visitorWithLiar();
    await watchClipboard(browser);
    await press(browser, "Share");
    await expect.poll(() => notices(browser)).toContain("Link copied");
    expect(await copiedDuring(browser)).toBe("click");
    const link = await address(browser);
    expect(link).toContain(`${SITE.href}#s=`);
    await expectClipboard(browser, link);
    await expectCount(await newVisitor(link), WITH_LIAR);
  });

  test("work survives a reload", async () => {
    const browser = await visitorWithLiar();
    await expect.poll(() => storedColluders(browser)).toBe(1);
    expect(await address(browser)).toBe(SITE.href);
    await browser.reload();
    await expectCount(browser, WITH_LIAR);
  });
});
