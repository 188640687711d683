import { readdirSync } from "node:fs";
import { button, choose, expect, expectCount, expectStored, result, test, visit } from "./helpers";
import { clickRouter } from "./lessons/steps";

const chapters = readdirSync("tests/lessons").filter((file) => file.endsWith(".steps.ts"));
const STEPS = {};
for (const file of chapters) Object.assign(STEPS, (await import(`./lessons/${file}`)).default);

const MODES = {
  "on a laptop": { suffix: "", viewport: { width: 1366, height: 768 } },
  presenting: { suffix: "&present", viewport: { width: 1920, height: 1080 } },
};

const story = (page) => page.getByRole("region", { name: "Lesson" });

/** A lesson quotes only words that are in view without scrolling. */
async function expectQuotedInView(page) {
  await expect(story(page).getByText("Try this.")).toBeVisible();
  for (const [, words] of (await story(page).innerText()).matchAll(/“(.+?)”/g)) {
    const named = page.locator(".bar-name, button, label, th").filter({ hasText: words });
    await expect(named.first(), words).toBeInViewport();
  }
}

for (const [mode, { suffix, viewport }] of Object.entries(MODES))
  test.describe(mode, () => {
    test.use({ viewport });
    for (const [id, follow] of Object.entries(STEPS))
      test(`"Try this" works in ${id}`, async ({ page }) => {
        await visit(page, `./#lesson=${id}&step=99${suffix}`);
        await expectQuotedInView(page);
        await follow(page);
      });
  });

test("the library comes on demand, in chapters, and marks the lessons that are done", async ({ page }) => {
  const scripts = [];
  page.on("response", (response) => response.url().endsWith(".js") && scripts.push(response.text()));
  await visit(page);
  await page.removeAllListeners("response");
  expect((await Promise.all(scripts)).join()).not.toMatch(/A detour through|germany50/);
  await button(page, "Lessons").click();
  await expect(page.locator(".library").getByRole("heading").first()).toHaveText("How routing works");
  const ids = await page.locator("[data-lesson]").evaluateAll((all) => all.map((it) => it.dataset.lesson));
  expect(ids.toSorted()).toEqual(
    [...Object.keys(STEPS), "show-me", "class-routing", "class-lies"].toSorted(),
  );
  expect(ids.indexOf("costs")).toBeLessThan(ids.indexOf("detour"));

  await page.locator('[data-lesson="chain"]').click();
  for (const reached of ["2 of 4", "3 of 4", "4 of 4", "1 of 3", "2 of 3", "3 of 3"]) {
    await button(page, "Next").click();
    await expect(page.getByTestId("step")).toHaveText(`Step ${reached}`);
  }
  await expectCount(page, 18, 90);
  await clickRouter(page, "q");
  await expectStored(page, 2);
  await page.reload();
  await expectCount(page, 90, 90);
  await expect(story(page)).toContainText("Two are worth more than twice one");
  await button(page, "Reset").click();
  await expectCount(page, 18, 90);
  await button(page, "Hide the text").click();
  await expect(button(page, "Previous")).toBeInViewport();
  await button(page, "Lessons").click();
  await expect(page.locator("[data-lesson]", { hasText: "Done" })).toHaveText([
    /A chain beats/,
    /Two are worth/,
  ]);
});

test("every network of the gallery opens, with its makers named", async ({ page }) => {
  await visit(page);
  await button(page, "Networks").click();
  const listed = page.locator(".menu .popup button", { hasText: /\d nodes/ });
  await expect(listed).toHaveCount(10);
  const items = await listed.allInnerTexts();
  await page.keyboard.press("Escape");
  for (const item of items) {
    const nodes = Number(item.match(/(\d+) nodes/)[1]);
    await choose(page, "Networks", item.split("\n")[0]);
    await expect(page.locator(".caption")).toContainText(new RegExp(`${item.split("\n")[0]}.*TopoHub`));
    await expect(result(page)).toHaveAttribute("data-pairs", String(nodes * (nodes - 1)));
  }
});
