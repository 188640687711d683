/** Faults that lay where two features meet. */

import { deflateSync } from "node:zlib";
import {
  bar,
  button,
  choose,
  chooseStrategy,
  clickCost,
  expect,
  expectCount,
  expectStored,
  exploreLesson,
  find,
  notice,
  open,
  openTab,
  result,
  ring,
  savedScenario,
  shareLink,
  test,
  visit,
} from "./helpers";
import { clickRouter, position, stepTo, visitRouter } from "./lessons/steps";

const caption = (page) => page.locator(".caption");

async function nameOfDownload(page, start) {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return download.suggestedFilename();
}

async function doubleTap(target) {
  await target.click({ trial: true });
  // Both taps happen in one task of the page, so a slow machine cannot part them.
  await target.evaluate(async (first) => {
    const parent = first.closest("li, section");
    first.click();
    while (first.isConnected || !parent.querySelector("[aria-disabled]"))
      await new Promise((next) => setTimeout(next));
    parent.querySelector("[aria-disabled]").click();
  });
}

test("a fetched file keeps its question, its edits and its costs through Share and reloads, in one draft", async ({
  page,
  context,
}) => {
  await page.route("**/net.txt", (route) => route.fulfill({ body: "a b 4\nb c 5\nc d 6\n" }));
  await visit(page, "./#url=net.txt");
  await clickRouter(page, "b");
  await shareLink(page);
  await expectStored(page, 1);
  await page.reload();
  await button(page, "Use as costs").click();
  await expect(caption(page)).toContainText("cost 4 to 6");
  const fresh = await context.newPage();
  await expect(async () => {
    await visit(fresh);
    await expect(caption(fresh)).toContainText("cost 4 to 6", { timeout: 1000 });
  }).toPass();
  await page.reload();
  await expect(caption(page)).toContainText("cost 4 to 6");
  expect((await savedScenario(page)).colluders).toEqual(["b"]);
  await choose(page, "Networks", "Your saved work");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(1);
});

test("a bad cost is named when the file opens", async ({ page }) => {
  await visit(page);
  await open(page, "a b 4\nb c -2\nc d 6\n");
  await expect(notice(page, "Opened")).toContainText(/line 2/i);
});

test("an exercise survives taps and a reload, and a double tap skips no marks", async ({ page }) => {
  await visit(page, "./#exercise=7");
  await expect(page.getByRole("tab").or(button(page, "All targets")).or(button(page, "Collude"))).toHaveCount(
    0,
  );
  await page.getByLabel("d", { exact: true }).fill("3");
  await doubleTap(button(page, "Check"));
  await expect(page.getByTestId("marks")).toBeVisible();
  await button(page, "Go on").click();
  await page.getByLabel("b", { exact: true }).fill("11");
  await clickRouter(page, "a");
  expect(await visitRouter(page, "a")).toBe("a, 2 links, has no route");
  await expect(async () => {
    await page.reload();
    await expect(page.getByLabel("b", { exact: true })).toHaveValue("11", { timeout: 3000 });
  }).toPass();
  await expect(position(page)).toHaveText("round 1");
  await expect(page).toHaveURL(/#exercise=7$/);
});

test("a double click on Delete does not confirm itself", async ({ page }) => {
  await exploreLesson(page, "chain");
  await choose(page, "Networks", "New network");
  await choose(page, "Networks", "Your saved work");
  const dialog = page.getByRole("dialog");
  await doubleTap(button(dialog, "Delete"));
  await expect(button(dialog, "Delete for good?")).toBeEnabled();
  await button(dialog, "Delete for good?").click();
  await expect(dialog).not.toContainText("A chain beats");
});

test("Inspect, a table's file and a reload are all at the round on screen", async ({ page }) => {
  await exploreLesson(page, "bad-news");
  await stepTo(page, "round 6 of 15");
  expect(await nameOfDownload(page, () => button(page, "Save as CSV").click())).toBe(
    "Bad-news-counts-to-infinity-table-of-a-round-6-after-change-1.csv",
  );
  await find(page, "a");
  await page.reload();
  await expect(page.getByTestId("belief")).toHaveText(
    "Round 6 after change 1: it believes its distance is 7, and forwards to b.",
  );
});

test("a game's link gives it from the start, with one tool and one strategy", async ({ page, context }) => {
  await visit(page);
  await open(page, ring(10, { game: { monitors: 2, colluders: 2 } }));
  await button(page, "Show the best").click();
  await expect(page.getByTestId("score")).toContainText("Score: 100");
  const student = await context.newPage();
  await visit(student, await shareLink(page));
  await student.reload();
  await expect(student.getByTestId("score")).toHaveText("Place 2 more monitors.");
  await expect(student.locator("[data-strategy]")).toHaveCount(1);
  await clickRouter(student, "r0");
  await button(student, "Start again").click();
  await expect(student.getByTestId("score")).toHaveText("Place 2 more monitors.");

  await open(page, ring(3, { game: { monitors: 2, colluders: 2 } }));
  await expect(page.getByTestId("score")).toContainText("cannot be played");
  await button(page, "Share").click();
  await expect(notice(page, "No link was made")).toBeVisible();
});

test("a mistyped lie is refused, a lie of one's own stays in view, and every neighbour can be told one", async ({
  page,
}) => {
  const star = ring(260, { colluders: ["r0"], target: "r1" });
  star.links = star.nodes.slice(1).map(({ name }) => ["r0", name]);
  await visit(page);
  await open(page, star);
  await expect(caption(page)).toContainText("260 nodes");
  await find(page, "r0");
  await page.getByLabel("Says to everyone").pressSequentially("2.5");
  await expect(page.getByText("“2.5” was not used")).toBeVisible();
  expect((await savedScenario(page)).lies).toBeUndefined();
  for (const _ of [1, 2, 3, 4, 5]) await button(page, "Later rows").click();
  await page.getByLabel("Says to r259").fill("7");
  await bar(page, "honest").click();
  await expect(bar(page, "custom")).toBeVisible();
  expect((await savedScenario(page)).lies).toMatchObject([{ to: "r259", says: 7 }]);
});

test("Enter starts a sweep of the sizes as typed, and Share's notice goes with the next edit", async ({
  page,
}) => {
  await visit(page);
  await open(page, ring(1000, { colluders: ["r0"], title: "RIP v2.10" }));
  await expect(result(page)).toHaveAttribute("data-pairs", "999000");
  await openTab(page, "Experiment");
  await page.getByLabel("Trials").fill("1");
  await page.getByRole("textbox", { name: "Colluders" }).fill("18, 1,000");
  await page.keyboard.press("Enter");
  await expect(page.locator(".chart").getByLabel("1000 by degree").first()).toBeVisible();
  await expect(page.getByLabel("Sweeping")).toBeHidden();
  await expectStored(page, 1);
  await page.reload();
  await expect(page.locator(".chart").getByLabel("1000 by degree").first()).toBeVisible();
  expect(await nameOfDownload(page, () => choose(page, "Export", "Scenario file"))).toBe(
    "RIP-v2.10.waylay.json",
  );
  expect(await nameOfDownload(page, () => choose(page, "Export", "Waylay itself"))).toBe(
    "waylay-offline.html",
  );
  await shareLink(page);
  await expect(notice(page, "Link copied")).toBeVisible();
  await chooseStrategy(page, "honest");
  await expect(notice(page, "Link copied")).toHaveCount(0);
});

test("a presenter's keys work from a list and from a field, and a reload stays in Present", async ({
  page,
}) => {
  await visit(page);
  await open(page, {
    waylay: 2,
    nodes: [..."tabc"],
    links: ["ta", "ab", "bc"].map((ends) => [...ends]),
    target: "t",
    changes: [{ link: ["a", "t"], cost: null }],
  });
  await expect(page.getByTestId("changes")).toBeVisible();
  await button(page, "Present").click();
  await page.getByLabel("Routing table of").focus();
  await page.keyboard.press("ArrowRight");
  await expect(position(page)).toHaveText("change 1");
  await page.getByLabel("Infinity").fill("20");
  for (const at of ["change 1", "round 1 of 19"]) {
    await page.keyboard.press("PageDown");
    await expect(position(page)).toHaveText(at);
  }
  await expectStored(page, 0);
  await page.reload();
  await expect(button(page, "Leave the presentation")).toBeVisible();
  await page.getByLabel("Routing table of").press("Escape");
  await expect(button(page, "Present")).toBeVisible();
});

test("keys typed while a dialog is loading are no commands", async ({ page }) => {
  await visit(page);
  await open(page, ring(8, { colluders: ["r0"] }));
  await expectCount(page, 24, 56);
  await visitRouter(page, "r1");
  await page.route("**/HelpDialog-*.js", () => undefined);
  for (const key of ["?", "c", "n", "Delete", "Escape"]) await page.keyboard.press(key);
  expect(await savedScenario(page)).toMatchObject({ colluders: ["r0"], links: { length: 8 } });
});

for (const width of [360, 700, 900, 1200])
  test(`an embed ${width} wide shows its note, and keeps its costs`, async ({ page }) => {
    const square = ring(4, { waylay: 2, note: "Which way is cheapest?", colluders: ["r2"], target: "r0" });
    square.links[0].push(7);
    const data = deflateSync(JSON.stringify(square)).toString("base64url");
    await page.setViewportSize({ width, height: 560 });
    await visit(page, `./#s=1.${data.length}.${data}&embed`);
    await expect(page.getByText("Which way is cheapest?")).toBeInViewport({ ratio: 1 });
    await clickCost(page, "7");
    for (const key of ["5", "Enter"]) await page.keyboard.press(key);
    await expect(caption(page)).toContainText("cost 1 to 7");
  });
