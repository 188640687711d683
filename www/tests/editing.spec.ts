import {
  button,
  COLLUDER,
  drag,
  drawRing,
  expect,
  expectCount,
  expectExample,
  find,
  open,
  openTab,
  pixelsOf,
  result,
  ring,
  savedScenario,
  shareLink,
  test,
  visit,
} from "./helpers";

const picture = async (page) => {
  await button(page, "Fit to view").click();
  await pixelsOf(page, COLLUDER);
  return page
    .locator("canvas")
    .nth(1)
    .evaluate((canvas) => canvas.toDataURL());
};

test("a ring is drawn, marked, undone and shared by pointer", async ({ page, browser }) => {
  await visit(page);
  const places = await drawRing(page, 8);
  await button(page, "Collude").click();
  await page.mouse.click(places[0].x, places[0].y);
  await expectCount(page, 24, 56);
  await page.mouse.click(places[4].x, places[4].y);
  await expectCount(page, 44, 56);
  await button(page, "Undo").click();
  await expectCount(page, 24, 56);
  await page.keyboard.press("Escape");
  await page.getByTestId("canvas").press("Escape");
  const link = await shareLink(page);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  const visitor = await (await browser.newContext()).newPage();
  await visit(visitor, link);
  await expectCount(visitor, 24, 56);
  expect(await picture(visitor)).toBe(await picture(page));
});

test("the same job is done by keyboard alone, and announced", async ({ page, browser }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (locator, key = "Tab") => {
    for (
      let presses = 0;
      presses < 40 && !(await locator.evaluate((it) => it === document.activeElement));
      presses++
    )
      await press(key);
    await expect(locator).toBeFocused();
  };
  await visit(page);
  await tabTo(button(page, "Networks"));
  await press("Enter");
  await expect(button(page, "New network")).toBeVisible();
  await press("ArrowDown", "Enter");
  await tabTo(page.getByTestId("canvas"));
  await press(..."nnnnnnnn", "l", "]", "l");
  await expect(page.getByTestId("announcement")).toHaveText("Linked h and a.");
  await press("c", "]", "]", "]", "]");
  await expect(page.getByTestId("announcement")).toHaveText("e, 2 links");
  await press("1", "Enter");
  await expectCount(page, 44, 56);
  await press("Control+z");
  await expect(page.getByRole("status").filter({ hasText: "24 of 56 pairs" })).toBeVisible();
  await tabTo(button(page, "Share"), "Shift+Tab");
  await press("Enter");
  await expect(page).toHaveURL(/#s=/);
  const visitor = await (await browser.newContext()).newPage();
  await visit(visitor, page.url());
  await expectCount(visitor, 24, 56);
});

test("nodes and links are moved, renamed, boxed and deleted", async ({ page }) => {
  await visit(page);
  const [a, b, c, d] = await drawRing(page, 4);
  await drag(page, a, c);
  await expect(page.getByText("4 nodes, 5 links")).toBeVisible();
  const before = await savedScenario(page);
  await button(page, "Select").click();
  await drag(page, a, { x: a.x + 60, y: a.y });
  expect((await savedScenario(page)).nodes[0].x).toBe(before.nodes[0].x + 60);
  await button(page, "Undo").click();
  expect(await savedScenario(page)).toEqual(before);

  await page.mouse.dblclick(b.x, b.y);
  await page.getByLabel("Name", { exact: true }).fill("c");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Another node has that name.")).toBeVisible();
  await page.getByLabel("Name", { exact: true }).fill("Köln");
  await page.keyboard.press("Enter");
  await page.mouse.click((b.x + c.x) / 2, (b.y + c.y) / 2);
  await button(page, "Delete").click();
  await drag(page, { x: a.x + 30, y: a.y + 30 }, { x: d.x - 30, y: d.y - 30 });
  await page.keyboard.press("Delete");
  expect(await savedScenario(page)).toMatchObject({ nodes: [{ name: "Köln" }, { name: "c" }], links: [] });
});

test("the text pane and the canvas keep in step", async ({ page }) => {
  await visit(page);
  await open(page, ring(4, { colluders: ["r3"] }));
  await expectCount(page, 6, 12);
  await openTab(page, "Edit");
  const pane = page.getByLabel("Links, one to a line");
  await expect(pane).toHaveValue("r0 - r1\nr0 - r3\nr1 - r2\nr2 - r3\n");
  await pane.press("Control+End");
  await pane.pressSequentially("r3 - New York");
  await expectCount(page, 14, 20);
  await pane.pressSequentially('\n"oops');
  await expect(page.getByText("Not applied: line 6")).toBeVisible();
  await button(page, "Undo").click();
  await expect(pane).toHaveValue("r0 - r1\nr0 - r3\nr1 - r2\nr2 - r3\n");
  const before = await savedScenario(page);
  await button(page, "Lay out again").click();
  await expect.poll(async () => (await savedScenario(page)).nodes).not.toEqual(before.nodes);
});

test("opening a file is undone and redone", async ({ page }) => {
  await visit(page);
  await open(page, ring(20));
  await expectCount(page, 0, 380);
  await button(page, "Undo").click();
  await expectExample(page);
  await button(page, "Redo").click();
  await expectCount(page, 0, 380);
});

test("a lie of one's own is judged at once", async ({ page }) => {
  await visit(page);
  await open(page, ring(12, { colluders: ["r5"], target: "r0", strategy: "honest" }));
  await expect(result(page)).toHaveAttribute("data-pairs", "132");
  await find(page, "r5");
  const verdict = page.getByTestId("verdict").first().getByRole("listitem");
  await page.getByLabel("Says to everyone").fill("2");
  await expect(verdict).toHaveText(["not admissible", "not loop-free", "beneficial"]);
  await expect(page.getByTestId("verdict").first()).toContainText("trapped in the loop r4 → r5 → r4");
  await page.getByLabel("Says to r4").fill("5");
  await expect(verdict).toHaveText(["admissible", "loop-free", "beneficial"]);
  await page.getByLabel("Forwards to").selectOption({ label: "r6" });
  await expect(verdict.first()).toHaveText("not admissible");
  await button(page, "Forget all my lies").click();
  await expect(
    page.getByRole("table", { name: "Possible announcements" }).locator("tbody td:last-child"),
  ).toHaveText([/lost/, /lost/, "admissible, beneficial", "loop-free, beneficial", "loop-free", "loop-free"]);
});

for (const [name, options] of Object.entries({
  "ratio 1": { deviceScaleFactor: 1 },
  "ratio 1.25": { deviceScaleFactor: 1.25 },
  "ratio 2": { deviceScaleFactor: 2 },
  "375 px by touch": {
    deviceScaleFactor: 2,
    viewport: { width: 375, height: 720 },
    hasTouch: true,
    isMobile: true,
  },
})) {
  test.describe(name, () => {
    test.use(options);
    test("the pointer hits the node that is drawn under it", async ({ page }) => {
      const press = (x, y) => (options.hasTouch ? page.touchscreen.tap(x, y) : page.mouse.click(x, y));
      await visit(page);
      const places = await drawRing(page, 8, press);
      await button(page, "Collude").click();
      await press(places[2].x, places[2].y);
      await expectCount(page, 24, 56);
      const drawn = await pixelsOf(page, COLLUDER);
      expect(Math.hypot(drawn.x - places[2].x, drawn.y - places[2].y)).toBeLessThan(1.5);
      expect((await savedScenario(page)).colluders).toEqual(["c"]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
    });
  });
}
