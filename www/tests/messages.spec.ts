import { button, clickVector, expect, notice, open, savedScenario, shareLink, test, visit } from "./helpers";
import { clickRouter, narration, position, visitRouter } from "./lessons/steps";

const TRIANGLE_WITH_A_TAIL = {
  waylay: 1,
  nodes: [
    { name: "t", x: 0, y: 100 },
    { name: "a", x: 160, y: 100 },
    { name: "b", x: 320, y: 0 },
    { name: "c", x: 320, y: 200 },
  ],
  links: [
    ["t", "a"],
    ["a", "b"],
    ["a", "c"],
    ["b", "c"],
  ],
  target: "t",
};
const CUT = { link: ["t", "a"], cost: null };

const mode = (page) => page.getByLabel("How routing runs");
const chips = (page) => page.getByRole("list", { name: "Events, in their order" }).locator(".name");

async function openEvents(page, events, more = {}) {
  await visit(page);
  await open(page, { ...TRIANGLE_WITH_A_TAIL, waylay: 3, events, ...more });
  await expect(chips(page)).toHaveCount(events.length);
}

test("routers send, vectors are dropped, and the events travel in the link and the saved work", async ({
  page,
}) => {
  await visit(page);
  await open(page, TRIANGLE_WITH_A_TAIL);
  await expect(notice(page, "Opened")).toBeVisible();
  await expect(page.getByTestId("events")).toHaveCount(0);
  await expect(button(page, "Send")).toHaveCount(0);
  await mode(page).selectOption("messages");
  await clickRouter(page, "t");
  await expect(narration(page)).toContainText("a, about t: “I had no route, so I take 0 + 1 = 1 from t.”");
  await clickRouter(page, "a");
  await clickVector(page, "t: 1", -1);
  await expect(narration(page)).toContainText("It does not reach c.");
  const listed = ["1 t sends", "2 a sends, lost to c"];
  await expect(chips(page)).toHaveText(listed);
  expect(await savedScenario(page)).toMatchObject({
    waylay: 3,
    events: [{ send: "t" }, { send: "a", lost: ["c"] }],
  });

  await page.reload();
  await expect(chips(page)).toHaveText(listed);
  await visit(page, await shareLink(page));
  await expect(chips(page)).toHaveText(listed);
  await expect(position(page)).toHaveText("event 2");
});

test("the keyboard cuts a link unnoticed, crashes a router, and lets time pass", async ({ page }) => {
  await openEvents(page, [{ settle: true }], { rules: { timeout: 1 } });
  await page.getByLabel("Step", { exact: true }).press("End");
  await expect(narration(page)).toContainText("Every table is right.");
  await visitRouter(page, "t");
  await page.keyboard.press("k");
  await page.keyboard.press("x");
  await button(page, "Cut it, unnoticed").press("Enter");
  await expect(narration(page)).toContainText("nobody notices");
  await visitRouter(page, "b");
  await page.keyboard.press("b");
  await expect(narration(page)).toContainText("b crashes");
  await page.keyboard.press("b");
  await expect(narration(page)).toContainText("b restarts");
  await page.keyboard.press("Shift+P");
  await page.getByLabel("Drop a vector").selectOption("a → c");
  await expect(chips(page)).toHaveText([
    "1 it settles",
    "2 t – a fails unnoticed",
    "3 b crashes",
    "4 b restarts",
    "5 wait 30 s, 1 lost",
  ]);
});

test("deleting a router deletes its events, and undo brings them back", async ({ page }) => {
  await openEvents(page, [{ send: "b" }, { send: "a", lost: ["b"] }]);
  await visitRouter(page, "b");
  await page.keyboard.press("Delete");
  await expect(chips(page)).toHaveText(["1 a sends"]);
  await page.keyboard.press("Control+z");
  await expect(chips(page)).toHaveText(["1 b sends", "2 a sends, lost to b"]);
});

test("an event that cannot happen is refused with its number", async ({ page }) => {
  await visit(page);
  await open(page, { ...TRIANGLE_WITH_A_TAIL, waylay: 3, events: [CUT, { link: ["t", "b"], cost: null }] });
  await expect(page.getByText(/event 2/i)).toBeVisible();
});

test("playing at random goes on until every table is right, and is undone at once", async ({ page }) => {
  await openEvents(page, []);
  await button(page, "Play at random").click();
  await expect(narration(page)).toContainText("Every table is right.", { timeout: 60_000 });
  await expect(button(page, "Play at random")).toHaveAttribute("aria-pressed", "false", { timeout: 30_000 });
  await page.keyboard.press("Control+z");
  await expect(chips(page)).toHaveCount(0);
});

test("rounds say when tied next hops hide a count to infinity", async ({ page }) => {
  await visit(page);
  await open(page, { ...TRIANGLE_WITH_A_TAIL, waylay: 2, changes: [CUT], poison_reverse: true });
  await button(page, "See it message by message").click();
  await expect(mode(page)).toHaveValue("messages");
  await expect(page.getByLabel("Poison reverse")).toBeChecked();
  await expect(chips(page).nth(1)).toHaveText("2 t – a fails");
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 800 } });

  test("a tap drops a vector, and nothing overflows", async ({ page }) => {
    await openEvents(page, [{ send: "t" }]);
    await chips(page).first().tap();
    await clickVector(page, "t: 0", 0, (x, y) => page.touchscreen.tap(x, y));
    await expect(chips(page)).toHaveText(["1 t sends, lost to a"]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});
