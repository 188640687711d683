import { readFileSync } from "node:fs";
import {
  button,
  choose,
  clickCost,
  downloaded,
  drawnCosts,
  expect,
  exploreLesson,
  open,
  openTab,
  readJson,
  ring,
  savedScenario,
  shareLink,
  test,
  visit,
} from "./helpers";
import { openOldTab, recordsOf, saveAsVersion1, saveAsVersion2 } from "./storage";

const WEEK_4 = readJson("tests/fixtures/v2-costs.waylay.json");

const field = (page) => page.getByRole("textbox", { name: /^Cost of/ });
const draftId = (page) => page.evaluate(() => history.state?.draft);
const expectDrawn = (page, costs) =>
  expect
    .poll(async () =>
      (await drawnCosts(page))
        .map(({ text }) => text)
        .toSorted()
        .join(" "),
    )
    .toBe(costs);

async function type(page, text) {
  await expect(field(page)).toBeFocused();
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

test("costs are set by keyboard, by a click, several at once and as text", async ({ page }) => {
  await visit(page);
  await open(page, ring(4));
  await expect(page.locator(".caption")).toHaveText("Ring · 4 nodes, 4 links");
  await expectDrawn(page, "");
  await page.getByTestId("canvas").focus();
  for (const key of ["]", "k", "k", "Enter"]) await page.keyboard.press(key);
  await expect(field(page)).toHaveAccessibleName("Cost of r0 – r3");
  await type(page, "0");
  await expect(page.getByRole("alert").filter({ hasText: "at least 1" })).toBeVisible();
  await type(page, "17");
  await expect(page.getByTestId("canvas")).toBeFocused();
  await expectDrawn(page, "1 1 1 17");
  expect(String(await downloaded(page, () => choose(page, "Export", "Picture as SVG")))).toContain(">17<");

  await clickCost(page, "17");
  await page.keyboard.type("8");
  await page.keyboard.press("Escape");
  await clickCost(page, "17");
  await page.keyboard.type("5");
  await clickCost(page, "1");
  await type(page, "2");
  await expectDrawn(page, "1 1 2 5");

  await button(page, "Select").click();
  await page.keyboard.down("Shift");
  await clickCost(page, "2");
  await clickCost(page, "5");
  await page.keyboard.up("Shift");
  await button(page, "Cost of 2 links").click();
  await type(page, "3");
  await expectDrawn(page, "1 1 3 3");
  await button(page, "Undo").click();
  await expectDrawn(page, "1 1 2 5");

  await openTab(page, "Edit");
  const pane = page.getByLabel("Links, one to a line");
  await expect(pane).toHaveValue(/r0.*r3.* 5$/m);
  await pane.fill("r0 r1 4\nr1 r2");
  await expectDrawn(page, "1 4");
  await choose(page, "Networks", "All costs back to 1");
  await expect(pane).not.toHaveValue(/ 4/);
  expect((await savedScenario(page)).waylay).toBe(1);
});

test("a lesson about unit costs does not speak of a network with others", async ({ page }) => {
  await exploreLesson(page, "chain");
  const story = page.getByRole("region", { name: "Lesson" });
  await expect(story).toContainText("see the chain break");
  await choose(page, "Networks", "Costs at random");
  await expect(page.getByText("With costs, other lies may take more")).toBeVisible();
  await expect(story).not.toContainText("see the chain break");
  await openTab(page, "Edit");
  await button(page, "Costs for all links…").click();
  await page.getByLabel("Highest cost").fill("100");
  await button(page, "By length on the map").click();
  await expect(page.locator(".caption")).toContainText(/that cost \d\d to 100/);
  await story.getByText("All costs back to 1").click();
  await expect(story).toContainText("see the chain break");
});

test("a file, a link and an autosave of version 2 open whole", async ({ page, context }) => {
  await saveAsVersion2(await openOldTab(context));
  await visit(page);
  expect(await savedScenario(page)).toEqual(WEEK_4);
  await visit(page, `./${readFileSync("tests/fixtures/v2-costs.link", "utf8").trim()}`);
  expect(await savedScenario(page)).toEqual(WEEK_4);
  await open(page, { ...WEEK_4, title: "Again" });
  await expect(page.locator(".caption")).toContainText("Again");
  const other = await context.newPage();
  await visit(other, await shareLink(page));
  expect(await savedScenario(other)).toEqual({ ...WEEK_4, title: "Again" });
});

test("a draft that gets costs leaves the reach of the first release's tabs", async ({ page, context }) => {
  const old = await openOldTab(context);
  await saveAsVersion1(old);
  await visit(page);
  await choose(page, "Networks", "Costs by length on the map");
  const stored = async () => recordsOf(old, await draftId(page));
  await expect.poll(async () => (await stored()).costs).toEqual([9, 8, 9, 10, 9]);
  expect((await stored())["#entry"].features).toContain("costs");
  expect(await old.evaluate(() => settled(store("entries").getAll()))).toEqual([]);

  await saveAsVersion1(old, { revision: "r2" }, { title: "Overwritten" });
  await page.reload();
  await expect(page.locator(".caption")).toContainText("Week 3 · 5 nodes, 5 links that cost 8 to 10");
  await choose(page, "Networks", "All costs back to 1");
  await expect.poll(async () => Object.keys(await stored())).not.toContain("costs");
});
