import { readFileSync } from "node:fs";
import {
  button,
  choose,
  clickCost,
  downloaded,
  expect,
  open,
  readJson,
  ring,
  savedScenario,
  shareLink,
  test,
  visit,
} from "./helpers";
import { clickRouter, narration, position, stepTo } from "./lessons/steps";

const WEEK_5 = readJson("tests/fixtures/v2-changes.waylay.json");

const chips = (page) => page.getByRole("list", { name: "Changes, in their order" }).locator(".name");

test("links are cut, changed and added on the canvas, and the timeline plays on", async ({ page }) => {
  await visit(page);
  await expect(page.getByTestId("changes")).toHaveCount(0);
  const square = ring(4, { target: "r0" });
  square.links[0].push(7);
  await open(page, square);
  await clickCost(page, "7");
  await button(page, "Cut or change it after settling…").click();
  await page.getByLabel("New cost").fill("0");
  await button(page, "Change cost").click();
  await expect(page.getByRole("alert").filter({ hasText: "at least 1" })).toBeVisible();
  await button(page, "Cut the link").click();
  await expect(narration(page)).toContainText("Nothing changes.");

  await button(page, "Cut a link").click();
  await clickRouter(page, "r0");
  await clickRouter(page, "r2");
  await page.getByLabel("New cost").fill("1");
  await page.keyboard.press("Enter");
  await expect(narration(page)).toContainText("Settled after 2 rounds.");
  await expect(chips(page)).toHaveText(["1 r0 – r1 fails", "2 r0 – r2 costs 1"]);
  await chips(page).first().click();
  await expect(position(page)).toHaveText("change 1");

  await page.getByLabel("Infinity").fill("0");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Infinity stays as it was")).toBeVisible();
  await button(page, "Remove: r0 – r1 fails").click();
  await button(page, "Remove: r0 – r2 costs 1").click();
  await expect(page.getByTestId("changes")).toHaveCount(0);
});

test("changes travel in the file, the link and the autosave", async ({ page, context }) => {
  await visit(page, `./${readFileSync("tests/fixtures/v2-changes.link", "utf8").trim()}`);
  expect(await savedScenario(page)).toEqual(WEEK_5);
  await open(page, { ...WEEK_5, title: "Again" });
  await expect(page.locator(".caption")).toContainText("Again");
  const other = await context.newPage();
  await visit(other, await shareLink(page));
  expect(await savedScenario(other)).toEqual({ ...WEEK_5, title: "Again" });
  await expect(async () => {
    await visit(other);
    await expect(other.locator(".caption")).toContainText("Again", { timeout: 1000 });
  }).toPass();
  expect(await savedScenario(other)).toEqual({ ...WEEK_5, title: "Again" });
});

test("tables follow the timeline when presenting, and are saved as CSV", async ({ page }) => {
  await visit(page);
  await open(page, { ...WEEK_5, poison_reverse: false });
  await expect(page.locator(".caption")).toContainText("Week 5");
  await button(page, "Present").click();
  await stepTo(page, "change 1");
  await button(page, "Step forward").click();
  await page.getByLabel("Routing table of").selectOption({ label: "y" });
  const changed = page.locator('td[data-changed="true"]');
  await expect(changed).toHaveText(["0 + 60 = 60", "6", "z", "5 + 60 = 65"]);
  expect(String(await downloaded(page, () => button(page, "Save as CSV").click())).split("\n", 2)).toEqual([
    '\ufeffrouter,destination,"via =x","via z",least,next_hops,true_distance',
    `"y","'=x",60,6,6,"z",51`,
  ]);
  await page.getByLabel("All routers").check();
  await expect(changed).toHaveText(["5 + 1 = 6 via z", "1 + 50 = 51 via z", "0 + 50 = 50 via z"]);
});

test("one link gives a class the same exercise, with each round hidden until it is typed", async ({
  page,
  context,
}) => {
  await visit(page);
  await choose(page, "Teach", "New exercise");
  await expect(position(page)).toHaveText("round 0");
  const other = await context.newPage();
  await visit(other, await shareLink(page));
  await expect(position(other)).toHaveText("round 0");
  const exercise = await savedScenario(other);
  await visit(other, `./#exercise=${exercise.title.split(" ")[1]}`);
  expect(await savedScenario(other)).toEqual(exercise);

  await button(page, "Step forward").click();
  await expect(position(page)).toHaveText("round 0");
  const costToZ = (name) => exercise.links.find(([a, b]) => a === name && b === "z")[2] ?? 1;
  await page.getByLabel("d", { exact: true }).fill("soon");
  await button(page, "Check").click();
  await expect(page.getByText("“soon” is no distance")).toBeVisible();
  await page.getByLabel("d", { exact: true }).fill(String(costToZ("d")));
  await page.getByLabel("e", { exact: true }).fill("0");
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("marks")).toHaveText("Round 1: 4 of 5 right.");
  await expect(page.locator(".marks .fails")).toContainText(`missing. e hears 0 + ${costToZ("e")} from z`);
  await expect(position(page)).toHaveText("round 1");
  await button(page, "Go on").click();
  await expect(page.getByText("after round 2?")).toBeVisible();
});
