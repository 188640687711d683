import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { JSHandle, Page } from "@playwright/test";
import { SOURCES } from "./playwright.config";

export type Harness = JSHandle<typeof import("./harness")>;

export const GIVEN_FILES: string[] = (process.env.BENCH_FILES ?? "").split("\n").filter(Boolean);

/** A real network, if they lie beside the checkout. */
export function shared(name: string): string | undefined {
  const path = resolve("../../shared/networks", name);
  return existsSync(path) ? path : undefined;
}

export function waylay(...words: string[]): string {
  return execFileSync("../target/release/waylay", words, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: 2 ** 28,
  });
}

/** A file that `waylay generate` makes from these words. */
export function generated(words: string): string {
  const path = resolve("../target", `${words.replace(/\W+/g, "-")}.json`);
  if (!existsSync(path)) waylay("generate", ...words.split(" "), "--output", path);
  return path;
}

export function generatedOr(real: string, words: string): string {
  return shared(real) ?? generated(words);
}

/** The same network as a scenario, with random costs from 1 to `highest`. */
export function withCosts(file: string, highest: number): string {
  const path = resolve("../target", `${basename(file)}-costs-${highest}.json`);
  if (!existsSync(path)) waylay("convert", file, path, "--random-costs", String(highest));
  return path;
}

/** Wasm memory never shrinks, so its size is its peak. */
export async function peakMegabytes(page: Page): Promise<number> {
  const bytes = await Promise.all(
    page.workers().map((worker) => worker.evaluate<number>("fullMemory.buffer.byteLength").catch(() => 0)),
  );
  return Math.ceil(Math.max(...bytes) / 2 ** 20);
}

export function timeIgraph(
  nodes: number,
  links: string,
  costs = "",
): { seconds: number; estimated: boolean } {
  const script = ["../benches/igraph_time.py", String(nodes)];
  const input = `${links}\n${costs}\n`;
  return JSON.parse(execFileSync(process.env.BENCH_PYTHON ?? "python3", script, { input, encoding: "utf8" }));
}

export async function harnessFor(
  page: Page,
  file: string,
  isByPolicy = false,
): Promise<{ harness: Harness; names: string[]; links: string; costs: string }> {
  await page.route("**/network", (route) => route.fulfill({ path: file }));
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto(`${SOURCES}blank`);
  const harness: Harness = await page.evaluateHandle('import("/bench/harness.ts")');
  return {
    harness,
    ...(await harness.evaluate((engine, policy) => engine.load("/network", policy), isByPolicy)),
  };
}

export function randomNodes(nodes: number, count: number): number[] {
  const picked = new Set<number>();
  while (picked.size < Math.min(nodes, count)) picked.add(Math.floor(Math.random() * nodes));
  return [...picked];
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${(1000 * seconds).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`;
}

export function report(title: string, figures: Record<string, string>): void {
  const lines = Object.entries(figures).map(([label, figure]) => `  ${label.padEnd(46)}${figure}`);
  console.log(["", title, ...lines].join("\n"));
}
