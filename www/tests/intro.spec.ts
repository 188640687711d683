import { button, expect, expectExample, expectHonestExample, result, test, visit } from "./helpers";
import { clickRouter, narration } from "./lessons/steps";

const intro = (page) => page.getByRole("region", { name: "Introduction" });
const position = (page) => page.getByTestId("position");

async function expectLie(page) {
  await expect(intro(page)).toContainText("claim to be nearer");
  await expect(position(page)).toHaveText("settled");
  await expect(page.getByTestId("truth")).toBeVisible();
}

test("Show me plays by itself, leaves the example as it was, and does not return", async ({ page }) => {
  await page.clock.install();
  await visit(page);
  const before = await result(page).getAttribute("data-intercepted");
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await button(page, "Show me").click();
  await expectHonestExample(page);
  await expect(position(page)).toHaveText("hop 1 of 6");
  await expect(narration(page)).toContainText("arrives in 6 hops, unseen");
  await page.clock.fastForward(6000);
  await expectLie(page);
  await page.clock.fastForward(6000);
  await expect(position(page)).toHaveText("hop 1 of 8");
  await expect(narration(page)).toContainText("arrives in 8 hops instead of 6, seen by MIT");
  await page.clock.fastForward(8000);
  await expect(intro(page)).toContainText("Your turn");
  await expect(result(page)).toHaveAttribute("data-intercepted", before);
  await expect(button(page, "Undo")).toBeDisabled();
  await page.clock.resume();
  await visit(page);
  await expect(intro(page)).toHaveCount(0);
});

test("with reduced motion and no storage, Show me waits for Next, and can be skipped", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  );
  await page.clock.install();
  await visit(page);
  await clickRouter(page, "RAND");
  await button(page, "Show me").click();
  await expectHonestExample(page);
  await expect(position(page)).toHaveText("hop 6 of 6");
  await page.clock.fastForward(60_000);
  await expect(intro(page)).toContainText("Nobody lies yet");
  await button(page, "Next").click();
  await expectLie(page);
  await button(page, "Skip").click();
  await expect(intro(page)).toHaveCount(0);
  await expect(page.getByTestId("canvas")).toBeFocused();
  await button(page, "Undo").click();
  await expectExample(page);
  await expect(intro(page)).toHaveCount(0);
});
