import { button, clickVector, expect } from "../helpers";
import { clickRouter, firstRow, narration, position, stepTo } from "./steps";

/** Stops the replay that a switch starts, and goes to an event. */
async function goToEvent(page, number) {
  await page
    .getByTestId("events")
    .getByRole("button", { name: new RegExp(`^${number} `) })
    .click();
  await expect(position(page)).toHaveText(`event ${number}`);
}

export default {
  async "vectors-in-turn"(page) {
    for (const name of ["c", "b", "a"]) await clickRouter(page, name);
    await expect(narration(page)).toContainText("Every table is right.");
  },
  async "who-speaks-first"(page) {
    await button(page, "Earlier").click();
    await expect(narration(page)).toContainText(
      "b, about t: “My next hop a says ∞, so I withdraw the route.”",
    );
  },
  async "split-horizon"(page) {
    await page.getByLabel("Poison reverse").check();
    await expect(page.getByLabel("Split horizon")).not.toBeChecked();
    await goToEvent(page, 5);
    await expect(firstRow(page)).toHaveText(["9", "t", "0 s"]);
  },
  async "triangle-with-a-tail"(page) {
    await page.getByLabel("Split horizon").check();
    await goToEvent(page, 5);
    await expect(firstRow(page)).toHaveText(["4", "b", "0 s"]);
    await goToEvent(page, 3);
    await expect(narration(page)).toContainText("It does not reach c.");
    await clickVector(page, "t: ∞", -1);
    await expect(narration(page)).not.toContainText("does not reach");
  },
  async "silent-failure"(page) {
    await page.getByLabel("Noticed", { exact: true }).check();
    await expect(firstRow(page)).toHaveText(["∞ withdrawn", "", ""]);
    await stepTo(page, "event 3");
    await expect(narration(page)).toContainText("b, about t: “My next hop a says ∞");
  },
  async "triggered-updates"(page) {
    await page.getByLabel("Triggered updates").check();
    await goToEvent(page, 3);
    await expect(firstRow(page)).toHaveText(["∞ withdrawn", "", ""]);
    await page.getByLabel("Route poisoning").uncheck();
    await goToEvent(page, 3);
    await expect(firstRow(page)).toHaveText(["4", "c", "0 s"]);
  },
  async "lie-first"(page) {
    await button(page, "Earlier").click();
    await button(page, "Let it settle").click();
    await expect(firstRow(page)).toHaveText(["2", "x", "0 s"]);
  },
};
