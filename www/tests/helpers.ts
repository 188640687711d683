import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test as base, expect } from "@playwright/test";

export { expect };

/** Fails any test in which the page throws, or opens a dialog of the browser's own. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const surprises = [];
    page.on("pageerror", (error) => error.message.includes("on purpose") || surprises.push(error.stack));
    page.on("dialog", (dialog) => surprises.push(dialog.message()) && dialog.dismiss());
    await use(page);
    expect(surprises).toEqual([]);
  },
});

/** The opening example: its pairs, those intercepted if nobody lies, its colluders, and a name on its map. */
export const EXAMPLE = { pairs: 812, honest: 250, colluders: 2, node: "Stanford" };

export const COLLUDER = [0xc9, 0x37, 0x1b];

/**
 * The Internet's AS graph with a known count, from the folder `shared` beside the checkout. Where that is
 * missing, a tree of its size stands in: routes are unique there, so the pairs within a part that has no colluder escape.
 */
export function largeNetwork() {
  const [network, cases] = ["networks/as-22july06.gml", "cases/large.json"].map((name) =>
    resolve("../../shared", name),
  );
  const nodes = 22_963;
  const pairs = nodes * (nodes - 1);
  if (existsSync(network) && existsSync(cases)) {
    const { colluders } = readJson(cases).find(({ file }) => file === "as-22july06.gml");
    return { text: readFileSync(network, "utf8"), colluders, pairs, intercepted: 97_908_346 };
  }
  const colluders = [3, 20, 500];
  const lines = ["graph [", "node [ id 0 ]"];
  const parts = [{ size: 1 }];
  for (let node = 1; node < nodes; node++) {
    const parent = Math.floor((node - 1) / 8);
    lines.push(`node [ id ${node} ] edge [ source ${parent} target ${node} ]`);
    parts[node] = colluders.includes(node) || colluders.includes(parent) ? { size: 0 } : parts[parent];
    parts[node].size++;
  }
  const escaping = [...new Set(parts)].reduce((sum, { size }) => sum + size * (size - 1), 0);
  return { text: `${lines.join("\n")}\n]`, colluders, pairs, intercepted: pairs - escaping };
}

export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
export const result = (page) => page.getByTestId("result");
export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const notice = (page, text) => page.getByTestId("notice").filter({ hasText: text });
export const openTab = (page, name) => page.getByRole("tab", { name }).click();
export const bar = (page, name) => page.locator(`[data-strategy="${name}"]`);

export async function chooseStrategy(page, name) {
  await button(page, "More strategies").waitFor();
  if ((await bar(page, name).count()) === 0) await button(page, "More strategies").click();
  await bar(page, name).click();
}

export async function listColluders(page, text) {
  await openTab(page, "Colluders");
  await page.getByText("Paste a list of names").click();
  await page.getByLabel("List of colluders").fill(text);
  await button(page, "Make these the colluders").click();
}

export async function visit(page, address = "./") {
  await page.goto(address);
  await expect(result(page)).toHaveAttribute("data-pairs", /\d/);
}

/** Opens a lesson's last step, with every tool and tab. */
export async function exploreLesson(page, id) {
  await visit(page, `./#lesson=${id}&step=99`);
  await button(page, "All tools").click();
}

export async function expectCount(page, intercepted, pairs) {
  await expect(page.locator(`[data-intercepted="${intercepted}"][data-pairs="${pairs}"]`)).toBeVisible();
}

export const expectExample = (page) => expect(result(page)).toHaveAttribute("data-pairs", `${EXAMPLE.pairs}`);
export const expectHonestExample = (page) => expectCount(page, EXAMPLE.honest, EXAMPLE.pairs);

export function open(page, content, name = "network.txt") {
  const buffer = Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
  return page.getByTestId("open").setInputFiles({ name, mimeType: "text/plain", buffer });
}

export function ring(size, more = {}) {
  const names = Array.from({ length: size }, (_, node) => `r${node}`);
  const turn = (node) => (2 * Math.PI * node) / size;
  return {
    waylay: 1,
    title: "Ring",
    nodes: names.map((name, node) => ({
      name,
      x: Math.round(300 * Math.cos(turn(node))),
      y: Math.round(300 * Math.sin(turn(node))),
    })),
    links: names.map((name, node) => [name, names[(node + 1) % size]]),
    ...more,
  };
}

export async function find(page, name) {
  await page.getByRole("combobox", { name: "Find a node" }).fill(name);
  await page.keyboard.press("Enter");
}

/** How many of the drawing's pixels have this colour, and the page position of their middle. */
export function pixelsOf(page, colour) {
  return page
    .locator("canvas")
    .nth(1)
    .evaluate(async (canvas, [red, green, blue]) => {
      await new Promise((done) =>
        setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(done)), 80),
      );
      const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const found = { count: 0, x: 0, y: 0 };
      const isIt = (at) =>
        data[at] === red && data[at + 1] === green && data[at + 2] === blue && data[at + 3] === 255;
      // Only pixels inside a patch of the colour count, so that text in it does not.
      const inside = [0, 12, -12, 12 * width, -12 * width, 8 * width + 8, -8 * width - 8];
      for (let at = 0; at < data.length; at += 4) {
        if (!isIt(at) || !inside.every((step) => isIt(at + step))) continue;
        found.count++;
        found.x += ((at / 4) % width) + 0.5;
        found.y += Math.floor(at / 4 / width) + 0.5;
      }
      const box = canvas.getBoundingClientRect();
      const scale = box.width / width / found.count;
      return { count: found.count, x: box.left + found.x * scale, y: box.top + found.y * scale };
    }, colour);
}

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.locator(".popup").getByText(item).click();
}

export async function shareLink(page) {
  await button(page, "Share").click();
  await expect(page).toHaveURL(/#s=/);
  return page.url();
}

export async function downloaded(page, start) {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return readFileSync(await download.path());
}

export async function savedScenario(page) {
  return JSON.parse(await downloaded(page, () => choose(page, "Export", "Scenario file")));
}

/** Draws a ring with the pointer on a new network, and returns where its nodes are on the page. */
export async function drawRing(page, size, press = (x, y) => page.mouse.click(x, y)) {
  await choose(page, "Networks", "New network");
  const box = await page.getByTestId("canvas").boundingBox();
  const reach = Math.min(box.width, box.height) * 0.25;
  const places = Array.from({ length: size }, (_, node) => ({
    x: Math.round(box.x + box.width / 2 + reach * Math.cos((2 * Math.PI * node) / size)),
    y: Math.round(box.y + box.height / 2 + reach * Math.sin((2 * Math.PI * node) / size)),
  }));
  for (const { x, y } of [...places, places[0]]) await press(x, y);
  await expectCount(page, 0, size * (size - 1));
  return places;
}

export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await page.mouse.up();
}

/** Waits until the browser's store holds the current draft with these colluders. */
export function expectStored(page, colluders) {
  const stored = () =>
    new Promise((resolve) => {
      indexedDB.open("waylay").onsuccess = ({ target }) => {
        const request = target.result
          .transaction("parts")
          .objectStore("parts")
          .get([history.state?.draft ?? "", "setup"]);
        request.onsuccess = () => resolve(request.result?.colluders?.length);
      };
    });
  return expect.poll(() => page.evaluate(stored)).toBe(colluders);
}

/** The costs that the canvas draws once it is fitted, and where they are on the page. */
export async function drawnCosts(page) {
  await page.evaluate(() => {
    const { prototype } = CanvasRenderingContext2D;
    if (window.drawnCosts) return;
    const { clearRect, fillText, strokeText } = prototype;
    const canvas = document.querySelectorAll("canvas")[1];
    let haloed = "";
    window.drawnCosts = [];
    prototype.clearRect = function (...box) {
      if (this.canvas === canvas) window.drawnCosts = [];
      clearRect.apply(this, box);
    };
    prototype.strokeText = function (...text) {
      haloed = String(text);
      strokeText.apply(this, text);
    };
    // Names have a halo, and the numbers in nodes and tags are bold.
    prototype.fillText = function (text, x, y) {
      const { left, top } = canvas.getBoundingClientRect();
      if (this.canvas === canvas && this.font.startsWith("500") && haloed !== String([text, x, y]))
        window.drawnCosts.push({ text, x: left + x, y: top + y });
      fillText.call(this, text, x, y);
    };
  });
  await page.getByTestId("canvas").press("0");
  return page.evaluate(async () => {
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    return window.drawnCosts;
  });
}

export async function clickCost(page, text, press = (x, y) => page.mouse.click(x, y)) {
  await expect.poll(async () => (await drawnCosts(page)).map((cost) => cost.text)).toContain(text);
  const { x, y } = (await drawnCosts(page)).find((cost) => cost.text === text);
  await press(x, y);
}

/** Clicks a vector that has come to rest and has this entry. Of several, `place` picks one, in the order of their receivers. */
export async function clickVector(page, entry, place = 0, press = (x, y) => page.mouse.click(x, y)) {
  await page.evaluate(() => {
    const { prototype } = CanvasRenderingContext2D;
    if (window.drawnEntries) return;
    const { clearRect, fillText } = prototype;
    const canvas = document.querySelectorAll("canvas")[2];
    window.drawnEntries = [];
    prototype.clearRect = function (...box) {
      if (this.canvas === canvas) window.drawnEntries = [];
      clearRect.apply(this, box);
    };
    prototype.fillText = function (text, x, y) {
      const { left, top } = canvas.getBoundingClientRect();
      if (this.canvas === canvas) window.drawnEntries.push({ text, x: left + x, y: top + y });
      fillText.call(this, text, x, y);
    };
  });
  let last = { x: 0, y: 0 };
  await expect(async () => {
    await page.getByTestId("canvas").press("0");
    const before = last;
    last = (await page.evaluate(() => window.drawnEntries)).filter(({ text }) => text === entry).at(place);
    expect(last).toBeDefined();
    expect(last).toEqual(before);
  }).toPass({ intervals: [200] });
  await press(last.x, last.y);
}
