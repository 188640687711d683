import { button, expect } from "../helpers";
import { firstRow, narration, playToEnd, stepTo } from "./steps";

export default {
  async learning(page) {
    await expect(page.getByTestId("position")).toHaveText("round 0 of 3");
    for (const news of [
      "x now has the distance 1, y 1.",
      "w now has the distance 2.",
      "v now has the distance 3.",
    ]) {
      await button(page, "Step forward").click();
      await expect(narration(page)).toHaveText(news);
    }
    await button(page, "Step back").click();
    await expect(narration(page)).toHaveText("w now has the distance 2.");
    await button(page, "Play").click();
    await expect(page.getByTestId("position")).toHaveText("settled");
    await page.getByLabel("Routing table of").selectOption({ label: "w" });
    await expect(firstRow(page)).toHaveText(["2", "2", "4", "2", "x, y"]);
  },
  async "good-news"(page) {
    await stepTo(page, "round 1 of 2");
    await expect(firstRow(page)).toHaveText(["0 + 1 = 1", "10", "1", "t"]);
    await button(page, "Step forward").click();
    await expect(narration(page)).toHaveText(
      "c hears 1, plus 2 for the link, from b, so its distance is 3 instead of 8.",
    );
  },
  async "bad-news"(page) {
    await stepTo(page, "round 2 of 15");
    await button(page, "Send a message").click();
    await expect(narration(page)).toContainText("caught in a loop");
    await page.getByLabel("Infinity").fill("100");
    await page.keyboard.press("Enter");
    await playToEnd(page);
    await expect(narration(page)).toContainText("Settled after 99 rounds. 3 routers have no route to t");
  },
  async "poison-reverse"(page) {
    await playToEnd(page);
    await expect(narration(page)).toContainText("Settled after 13 rounds.");
    await page.getByLabel("Poison reverse").check();
    await expect(firstRow(page)).toHaveText(["6", "∞ poisoned", "6", "t"]);
    await playToEnd(page);
    await expect(narration(page)).toContainText("Settled after 3 rounds.");
  },
  async "loop-of-three"(page) {
    await stepTo(page, "round 3 of 12");
    await page.getByLabel("Poison reverse").uncheck();
    await playToEnd(page);
    await expect(narration(page)).toContainText("Settled after 15 rounds.");
  },
};
