import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { type Page, test } from "@playwright/test";
import {
  duration,
  GIVEN_FILES,
  generated,
  generatedOr,
  harnessFor,
  median,
  quantile,
  report,
  shared,
  waylay,
  withCosts,
} from "./tools";

/** What the page's own clock saw. */
interface Probe {
  longTasks: number[];
  frames: number[];
  /** From the next such event until the page holds something that matches. */
  timeFrom: (event: string, selector: string) => void;
  timed?: Promise<number>;
}

declare const probe: Probe;

function installProbe(): void {
  const made: Probe = {
    longTasks: [],
    frames: [],
    timeFrom(event, selector) {
      made.timed = new Promise((resolve) => {
        const wait = (start: number): void => {
          // Only something that was missing at some point after the event counts.
          let wasMissing = false;
          const observer = new MutationObserver(() => {
            if (!document.querySelector(selector)) wasMissing = true;
            else if (wasMissing) {
              observer.disconnect();
              resolve((performance.now() - start) / 1000);
            }
          });
          observer.observe(document.body, { subtree: true, childList: true, attributes: true });
        };
        addEventListener(event, ({ timeStamp }) => wait(timeStamp), { once: true, capture: true });
      });
    },
  };
  new PerformanceObserver((list) =>
    made.longTasks.push(...list.getEntries().map((entry) => entry.duration)),
  ).observe({ type: "longtask" });
  Object.assign(window, { probe: made });
}

async function timeOf(
  page: Page,
  event: string,
  selector: string,
  act: () => Promise<unknown>,
): Promise<number> {
  await page.evaluate(([from, until]) => probe.timeFrom(from, until), [event, selector]);
  await act();
  return (await page.evaluate(() => probe.timed)) ?? NaN;
}

async function framesWhileMoving(page: Page): Promise<number[]> {
  await page.evaluate(() => {
    let last = performance.now();
    const tick = (now: number): void => {
      probe.frames.push(now - last);
      last = now;
      requestAnimationFrame(tick);
    };
    requestAnimationFrame(tick);
  });
  for (const wheel of [-60, -60, 60, 60]) {
    await page.mouse.move(430, 380);
    for (let notch = 0; notch < 20; notch++) await page.mouse.wheel(0, wheel);
    await page.mouse.down();
    for (const x of [630, 230, 430]) await page.mouse.move(x, 380, { steps: 15 });
    await page.mouse.up();
  }
  return page.evaluate(() => probe.frames);
}

function isLarge(file: string): boolean {
  return JSON.parse(waylay("analyze", file, "--json")).nodes > 5000;
}

const RESULT = "[data-intercepted], [data-testid=estimate]";
const CAIDA = shared("20250901.as-rel2.txt.bz2");
const usual = (): string[] => [
  generatedOr("as-22july06.gml", "internet --nodes 22963 --links 48436"),
  withCosts(generatedOr("as-22july06.gml", "internet --nodes 22963 --links 48436"), 10),
  ...(CAIDA ? [CAIDA] : []),
  generated("internet --nodes 250000 --links 600000"),
];

for (const file of GIVEN_FILES.length > 0 ? GIVEN_FILES.filter(isLarge) : usual()) {
  test(`page on ${basename(file)}`, async ({ page }) => {
    await page.addInitScript(installProbe);
    await page.goto("./");
    await page.locator("[data-pairs]").waitFor();
    await page.evaluate(() => probe.longTasks.splice(0));
    // Only a large network has a backdrop.
    const drawn = "body:has(.backdrop:not([hidden])):has([data-intercepted], [data-testid=estimate])";
    const opening = await timeOf(page, "change", drawn, () => page.getByTestId("open").setInputFiles(file));
    const nodes = Number(
      (await page.locator(".caption").innerText()).match(/([\d,]+) nodes/)?.[1].replaceAll(",", ""),
    );
    await page.getByRole("tab", { name: "Colluders" }).click();
    await page.getByLabel("Pick", { exact: true }).fill(String(Math.round(0.002 * nodes)));
    await page.getByRole("button", { name: "at random" }).click();
    const clicks: number[] = [];
    for (let click = 0; click < 9; click++) {
      await page.waitForTimeout(700);
      clicks.push(
        await timeOf(page, "pointerup", RESULT, () => page.locator(".chips .square").first().click()),
      );
    }
    const isEstimate = await page.getByTestId("estimate").isVisible();
    const frames = await framesWhileMoving(page);
    const longTasks = await page.evaluate(() => probe.longTasks.splice(0));
    // Hubs are neighbours, so this strategy needs a search.
    await page.getByLabel("Pick", { exact: true }).fill("25");
    await page.getByRole("button", { name: "More strategies" }).click();
    await page.locator('[data-strategy="exit-node"]').click();
    const searching = await timeOf(page, "pointerup", RESULT, () =>
      page.getByRole("button", { name: "by degree" }).click(),
    );
    report(`${basename(file)} in the page, while its bars are being counted`, {
      "from opening to a drawn network with a figure": duration(opening),
      [`from a click to the ${isEstimate ? "estimate" : "exact headline"}`]: `median ${duration(median(clicks))}, longest ${duration(Math.max(...clicks))}`,
      "pan and zoom": `${((100 * frames.filter((frame) => frame < 33).length) / frames.length).toFixed(1)} % of ${frames.length} frames under 33 ms, 95th percentile ${quantile(frames, 0.95).toFixed(0)} ms`,
      "longest main-thread task": longTasks.length > 0 ? `${Math.max(...longTasks)} ms` : "under 50 ms",
      "from picking 25 hubs to exit-node's figure": duration(searching),
    });
  });
}

test("first visit and the paper's figure", async ({ page }) => {
  const fetched: string[] = [];
  page.on(
    "request",
    (request) =>
      request.url().startsWith("http") && fetched.push(request.url().split("/networks/")[1] || "index.html"),
  );
  await page.goto("./");
  await page.locator("[data-pairs]").waitFor();
  const bytes = fetched.reduce((sum, name) => sum + gzipSync(readFileSync(`../dist/${name}`)).length, 0);
  await page.getByRole("tab", { name: "Experiment" }).click();
  const start = performance.now();
  await page.getByRole("button", { name: "The paper's figure" }).click();
  await page.getByLabel("Sweeping").waitFor();
  await page.getByLabel("Sweeping").waitFor({ state: "detached", timeout: 0 });
  report("the page", {
    "gzipped, before the first result": `${Math.ceil(bytes / 1000)} kB`,
    "the paper's figure, 20 trials": duration((performance.now() - start) / 1000),
  });
});

test("reading CAIDA", async ({ page }) => {
  test.skip(!CAIDA || GIVEN_FILES.length > 0, "the file is not here, or other files were given");
  const { harness } = await harnessFor(page, CAIDA ?? "");
  report("20250901.as-rel2.txt.bz2, wasm", {
    "unpacked and read, before layout": duration(
      await harness.evaluate((engine) => engine.timeReading("/network")),
    ),
  });
});
