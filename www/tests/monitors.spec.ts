import { readFileSync } from "node:fs";
import {
  button,
  expect,
  open,
  openTab,
  readJson,
  ring,
  savedScenario,
  shareLink,
  test,
  visit,
} from "./helpers";
import { clickRouter } from "./lessons/steps";

const WEEK_6 = readJson("tests/fixtures/v2-monitors.waylay.json");

async function openForm(page) {
  await visit(page);
  await open(page, ring(14, { colluders: ["r0", "r4"] }));
  await expect(page.locator(".caption")).toContainText("Ring");
  await openTab(page, "Experiment");
  await page.getByText("Place monitors", { exact: true }).click();
  await page.getByLabel("Monitors", { exact: true }).fill("2");
}

test("monitors travel in the file, the link and the autosave, and leave no trace once cleared", async ({
  page,
  context,
}) => {
  await visit(page);
  await expect(page.getByTestId("monitors")).toHaveCount(0);
  await visit(page, `./${readFileSync("tests/fixtures/v2-monitors.link", "utf8").trim()}`);
  await expect(page.locator(".caption")).toContainText("Week 6");
  expect(await savedScenario(page)).toEqual(WEEK_6);
  await open(page, { ...WEEK_6, title: "Again" });
  await expect(page.locator(".caption")).toContainText("Again");
  const other = await context.newPage();
  await expect(async () => {
    await visit(other);
    await expect(other.locator(".caption")).toContainText("Again", { timeout: 1000 });
  }).toPass();
  expect(await savedScenario(other)).toEqual({ ...WEEK_6, title: "Again" });
  await button(other, "Remove all monitors").click();
  expect((await savedScenario(other)).waylay).toBe(1);
});

test("the best monitors are placed, and swept against hubs and random places", async ({ page }) => {
  await openForm(page);
  await button(page, "Place them best").click();
  await expect(page.getByTestId("defence")).toContainText("Proven best");
  const [figure] = (await page.getByTestId("defence").textContent()).match(/[\d.]+\s%/);
  await expect(page.getByTestId("result").locator("strong")).toHaveText(figure);
  await button(page, "Plot up to that many").click();
  const rows = page.getByRole("table", { name: /number of monitors/ }).getByRole("row");
  await expect(rows.nth(3).getByRole("cell").last()).toHaveText(figure);
  await expect(page.getByTestId("defence-plot").locator("circle")).toHaveCount(9);
  await rows.nth(2).getByRole("button").first().click();
  await expect(page.getByTestId("monitors")).toContainText("without the monitor");
  await page.getByLabel("Monitors", { exact: true }).fill("13");
  await button(page, "Place them best").click();
  await expect(page.getByText("13 monitors cannot be placed on 12 honest nodes")).toBeVisible();
});

test("one link carries a game, in which the engine answers each move", async ({ page, context }) => {
  await openForm(page);
  await button(page, "Make it a game").click();
  const student = await context.newPage();
  await visit(student, await shareLink(page));
  await expect(student.getByTestId("score")).toHaveText("Place 2 more monitors.");
  await clickRouter(student, "r0");
  await clickRouter(student, "r1");
  await expect(student.getByTestId("score")).toContainText(/Score: \d+ of 100/);
  const { monitors, colluders } = await savedScenario(student);
  expect([monitors, colluders.length, colluders.filter((name) => monitors.includes(name))]).toEqual([
    ["r0", "r1"],
    2,
    [],
  ]);
  await button(student, "Undo").click();
  await expect(student.getByTestId("score")).toHaveText("Place 1 more monitor.");
});
