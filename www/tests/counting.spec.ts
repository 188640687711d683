import {
  bar,
  button,
  COLLUDER,
  chooseStrategy,
  drag,
  EXAMPLE,
  expect,
  expectCount,
  expectExample,
  find,
  largeNetwork,
  listColluders,
  notice,
  open,
  openTab,
  pixelsOf,
  result,
  ring,
  test,
  visit,
} from "./helpers";

test("opens on a live example, with nothing from another site", async ({ page, baseURL }) => {
  const addresses = [];
  page.on("request", (request) => addresses.push(request.url()));
  await visit(page);
  await expect(result(page)).toContainText(`of ${EXAMPLE.pairs} pairs`);
  expect((await pixelsOf(page, COLLUDER)).count).toBeGreaterThan(20);
  expect(
    addresses.filter((address) => !address.startsWith(baseURL) && !/^(blob|data):/.test(address)),
  ).toEqual([]);
});

test("the headline follows clicks and strategies", async ({ page }) => {
  await visit(page);
  await open(page, ring(20, { colluders: ["r0"] }));
  await expectCount(page, 126, 380);
  await chooseStrategy(page, "honest");
  await expectCount(page, 110, 380);
  await chooseStrategy(page, "black-hole");
  await expectCount(page, 182, 380);
  await expect(result(page)).toContainText("lost");
  const { x, y } = await pixelsOf(page, COLLUDER);
  await page.mouse.click(x, y);
  await expectCount(page, 0, 380);
  await page.mouse.click(x, y);
  await expectCount(page, 182, 380);
});

test("panning and zooming move the picture and change no colluder", async ({ page }) => {
  await visit(page);
  await open(page, ring(20, { colluders: ["r0"] }));
  await expectCount(page, 126, 380);
  const before = await pixelsOf(page, COLLUDER);
  await page.mouse.move(before.x, before.y);
  await page.mouse.down();
  await page.mouse.move(before.x - 200, before.y + 50, { steps: 4 });
  await page.mouse.up();
  expect((await pixelsOf(page, COLLUDER)).x).toBeCloseTo(before.x - 200, -1);
  await page.mouse.wheel(0, 500);
  await expect.poll(async () => (await pixelsOf(page, COLLUDER)).count).toBeLessThan(before.count);
  await button(page, "Fit to view").click();
  expect((await pixelsOf(page, COLLUDER)).x).toBeCloseTo(before.x, -1);
  await expectCount(page, 126, 380);
});

test("colluders are picked by degree and at random", async ({ page }) => {
  await visit(page);
  await open(page, "a hub\nb hub\nc hub\nd hub\n");
  await expectCount(page, 0, 20);
  await openTab(page, "Colluders");
  await page.getByLabel("Pick", { exact: true }).fill("1");
  await button(page, "by degree").click();
  await expectCount(page, 20, 20);
  await page.getByLabel("Pick", { exact: true }).fill("4");
  await button(page, "at random").click();
  await expect(page.getByRole("heading", { name: "4 colluders" })).toBeVisible();
});

test("a target shows lies, chains and fates", async ({ page }) => {
  await visit(page);
  await open(page, ring(14, { colluders: ["r2", "r5", "r8", "r10"] }));
  await expectCount(page, 158, 182);
  await find(page, "r0");
  await button(page, "Target").click();
  const card = page.getByTestId("target");
  await expect(card).toContainText("r8 says 2, truly 6");
  await expect(card).toContainText("proper, forwarding number 2");
  await expect(card).toContainText("chain: r8 → r10 → r0");
  await expect(card).toContainText("4 escape");
  await expect(card).toContainText("5 intercepted anyway");
  await expect(card).toContainText("4 colluders");
});

test("a bad file gets its line and cause, and the network stays", async ({ page }) => {
  await visit(page);
  await open(page, "graph [\n node [ id 1 ]\n edge [ source 1 ]\n]", "broken.gml");
  await expect(notice(page, "broken.gml was not opened: line 3: this edge has no target")).toBeVisible();
  await expectExample(page);
});

for (const [death, kill] of Object.entries({
  throws: () => setTimeout(() => reportError(new Error("on purpose"))),
  "is ended": () => setTimeout(() => self.close()),
})) {
  test(`a worker that ${death} is reported and restarted`, async ({ page }) => {
    await visit(page);
    for (const worker of page.workers()) await worker.evaluate(kill);
    await expect(notice(page, "crashed and was restarted")).toBeVisible();
    await expectExample(page);
    await open(page, ring(20, { colluders: ["r0"] }));
    await expectCount(page, 126, 380);
  });
}

test("a browser without WebAssembly is told so", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});

/** Runs in the page: keeps the counts that a worker has been given, and has neither answered nor been told to drop. */
function trackCounts() {
  window.countsUnderWay = new Set();
  window.Worker = class extends Worker {
    name = Math.random();
    onAnswer = this.addEventListener("message", ({ data }) => {
      if (data.kind === "answer") window.countsUnderWay.delete(`${this.name} ${data.id}`);
    });
    postMessage(data) {
      if (data.method === "count") window.countsUnderWay.add(`${this.name} ${data.id}`);
      if (data.kind === "cancel") window.countsUnderWay.delete(`${this.name} ${data.id}`);
      super.postMessage(data);
    }
  };
}

test("long work shows an estimate, can be cancelled, and gives way to the next edit", async ({ page }) => {
  await page.addInitScript(trackCounts);
  await visit(page);
  await open(page, ring(90_000, { colluders: ["r0"] }));
  await expect(page.getByText("90,000 nodes").first()).toBeVisible();
  await expect(result(page).getByRole("progressbar")).toBeVisible();
  await expect(result(page)).toContainText(/≈.*estimated.*± [\d.]+ points/);
  await result(page).getByRole("button", { name: "Cancel" }).click();
  const progress = result(page).getByRole("progressbar");
  await expect(progress).toBeHidden();
  await expect.poll(() => page.evaluate(() => window.countsUnderWay.size)).toBe(0);
  await button(page, "Count again").click();
  await expect.poll(() => progress.evaluate(({ value }) => value)).toBeGreaterThan(0);
  await open(page, ring(20, { colluders: ["r0"] }));
  await expectCount(page, 126, 380);
});

/** Runs in the page: a first search gets no budget, so that it ends unproven at once. */
function withoutFirstBudget() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (data) {
    if (data.request?.budgets === 1) data.request.budgets = 0;
    post.call(this, data);
  };
}

function gridWithManyColluders() {
  const names = Array.from({ length: 144 }, (_, node) => `n${node}`);
  const nodes = names.map((name, node) => ({ name, x: node % 12, y: Math.floor(node / 12) }));
  const links = names.flatMap((name, node) =>
    [node % 12 < 11 && names[node + 1], names[node + 12]].filter(Boolean).map((next) => [name, next]),
  );
  return { waylay: 1, nodes, links, colluders: names.filter((_, node) => node % 7 === 0) };
}

test("lies over an unproven plan are marked, chosen or not", async ({ page }) => {
  await page.addInitScript(withoutFirstBudget);
  await visit(page);
  const lies = [{ colluder: "n7", target: "n1", says: 6 }];
  await open(page, { ...gridWithManyColluders(), strategy: "custom", base: "optimal-nonuniform", lies });
  await expect(result(page)).toContainText(/%\*.*\* The base plan is not proven optimal/);
  await expect(bar(page, "custom")).toContainText("%*");
  await button(page, "More strategies").click();
  await chooseStrategy(page, "honest");
  await expect(result(page)).not.toContainText("*");
  await expect(bar(page, "optimal-nonuniform")).toContainText("≥");
  await expect(page.locator(".bars")).toContainText(/%\*.*\* The base plan is not proven optimal/);
});

test("an unproven optimum is searched on, until its bounds narrow", async ({ page }) => {
  const gap = async () => {
    const text = await result(page).innerText();
    if (text.includes("proven optimal")) return 0;
    const [, low, high] = /between ([\d.]+) and ([\d.]+)/.exec(text);
    return high - low;
  };
  await page.addInitScript(withoutFirstBudget);
  await visit(page);
  await open(page, { ...gridWithManyColluders(), strategy: "optimal-nonuniform" });
  await expect(button(page, "Search on")).toBeVisible();
  const before = await gap();
  await button(page, "Search on").click();
  await expect.poll(gap).toBeLessThan(before);
});

test("a long search shows an estimate too", async ({ page }) => {
  await visit(page);
  await open(page, ring(30_000, { colluders: ["r0", "r1"], strategy: "exit-node" }));
  await expect(result(page)).toContainText(/≈.*estimated.*± [\d.]+ points/);
});

test("a large network is counted after it has moved, and is hit where it is drawn", async ({ page }) => {
  await visit(page);
  await open(page, ring(3000, { colluders: ["r0"] }));
  await expect(page.locator("canvas.backdrop")).toBeVisible();
  await find(page, "r0");
  for (const _ of [1, 2, 3]) await button(page, "Zoom in").click();
  const before = await pixelsOf(page, COLLUDER);
  await page.mouse.move(before.x, before.y);
  await page.mouse.wheel(0, -100);
  await drag(page, { x: 200, y: 300 }, { x: 290, y: 340 });
  const after = await pixelsOf(page, COLLUDER);
  expect(Math.hypot(after.x - before.x - 90, after.y - before.y - 40)).toBeLessThan(2);
  // This click does not wait for the picture to settle.
  await drag(page, { x: 200, y: 300 }, { x: 260, y: 300 });
  await page.mouse.click(after.x + 60, after.y);
  await expectCount(page, 0, 3000 * 2999);
});

test("the AS graph is dropped, drawn and counted exactly", async ({ page }) => {
  const { text, colluders, pairs, intercepted } = largeNetwork();
  await visit(page);
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "as.gml"));
    return transfer;
  }, text);
  await page.getByTestId("canvas").dispatchEvent("drop", { dataTransfer });
  await expectCount(page, 0, pairs);
  await expect(page.locator("canvas.backdrop")).toBeVisible();
  await listColluders(page, colluders.join("\n"));
  await expectCount(page, intercepted, pairs);
});
