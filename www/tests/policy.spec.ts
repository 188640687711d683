import { readFileSync } from "node:fs";
import {
  bar,
  button,
  choose,
  downloaded,
  expect,
  expectCount,
  expectStored,
  notice,
  open,
  openTab,
  readJson,
  result,
  savedScenario,
  shareLink,
  test,
  visit,
} from "./helpers";
import { clickRouter } from "./lessons/steps";

const STORED = readJson("tests/fixtures/v3-policy.waylay.json");
const mode = (page) => page.getByLabel("How routing runs");

test("a file's relationships are one click away, and then travel in links, files and autosave", async ({
  page,
  context,
}) => {
  await visit(page);
  await open(page, "east|west|0\neast|shop|-1\nwest|home|-1\nwest|liar|-1\n");
  await button(page, "Route by policy").click();
  await expect(mode(page)).toHaveValue("policy");
  await clickRouter(page, "liar");
  await bar(page, "hijack").click();
  await expectCount(page, 12, 20);
  await button(page, "Monitor").click();
  await clickRouter(page, "home");
  await expect(result(page)).toContainText("2 cut off");
  await expect(result(page)).not.toContainText("All delivered");
  expect(await savedScenario(page)).toMatchObject({
    waylay: 3,
    protocol: "policy",
    validators: ["home"],
    customers: STORED.customers,
  });

  const visitor = await context.newPage();
  await visit(visitor, await shareLink(page));
  await expectCount(visitor, 10, 20);
  await expectStored(page, 1);
  await page.reload();
  await expectCount(page, 10, 20);
});

// These fixtures stand for what users have stored. Never change them.
test("a stored scenario and a stored link open under policy", async ({ page }) => {
  await visit(page, `./${readFileSync("tests/fixtures/v3-policy.link", "utf8").trim()}`);
  await expectCount(page, 10, 20);
  expect(await savedScenario(page)).toEqual(STORED);
  await open(page, { ...STORED, validators: [] }, "policy.json");
  await expectCount(page, 12, 20);
});

test("a generated hierarchy can be swept, guarded and exported, and hides what has no meaning", async ({
  page,
}) => {
  await visit(page);
  await choose(page, "Networks", "Generate");
  await page.getByLabel("Model").selectOption("tiers");
  await button(page, "Generate").click();
  await expectCount(page, 0, 132);
  await expect(button(page, "Cut a link")).toHaveCount(0);
  await choose(page, "Export", "Router lab");
  await expect(notice(page, "one target, and none is chosen")).toBeVisible();

  await clickRouter(page, "11");
  await openTab(page, "Experiment");
  await expect(page.getByText("Rank single nodes")).toHaveCount(0);
  await expect(button(page, "The paper's figure")).toBeHidden();
  await button(page, "Sweep").click();
  await expect(page.getByText("Shorten the path").first()).toBeVisible();
  await page.getByText("Place validators").click();
  await button(page, "Place them best").click();
  await expect(page.getByTestId("defence")).toContainText("3 validators");
  expect(String(await downloaded(page, () => choose(page, "Export", "GraphML")))).toContain(">customer<");
});

test("a cycle of providers that is typed is named", async ({ page }) => {
  await visit(page);
  await mode(page).selectOption("policy");
  await openTab(page, "Edit");
  await expect(page.getByLabel("Links, one to a line")).toHaveValue(/MITRE > ARPA/);
  await page.getByLabel("Links, one to a line").fill("a > b > c > a");
  await expect(page.getByTestId("cycle")).toContainText("a > b > c > a");
  await expectCount(page, 0, 6);
});
