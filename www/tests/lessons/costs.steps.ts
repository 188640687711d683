import { button, clickCost, expect } from "../helpers";
import { bar, checks, firstRow, narration } from "./steps";

async function typeCost(page, old, cost) {
  await clickCost(page, old);
  await page.keyboard.type(cost);
  await page.keyboard.press("Enter");
}

export default {
  async costs(page) {
    for (const news of [
      "a now has the distance 7",
      "d now has the distance 8",
      "a hears 3, plus 2 for the link",
      "6 instead of 8",
    ]) {
      await button(page, "Step forward").click();
      await expect(narration(page)).toContainText(news);
    }
    await typeCost(page, "7", "4");
    await page.getByLabel("Routing table of").selectOption({ label: "d" });
    await expect(firstRow(page)).toHaveText(["9", "5", "5", "a"]);
  },
  async "costs-room"(page) {
    await button(page, "Send a message").click();
    await expect(narration(page)).toContainText(
      /q hears 4, plus 2 for the link, from p, and 5 plus 2 from r: 6 beats 7, so it picks p.*instead of 7, seen by x/,
    );
    await typeCost(page, "4", "1");
    await expect(narration(page)).toContainText("arrives at a cost of 7, unseen");
  },
  async "costs-theorem"(page) {
    await button(page, "Say 1").click();
    await expect(checks(page).first()).toHaveText("not admissible");
    await bar(page, "Best possible").click();
    await expect(checks(page).first()).toHaveText("admissible");
    await expect(button(page, "Say 1")).toHaveAttribute("aria-pressed", "true");
    await page.getByLabel("Liar").selectOption({ label: "y" });
    await expect(button(page, "Say 2")).toHaveAttribute("aria-pressed", "true");
  },
};
