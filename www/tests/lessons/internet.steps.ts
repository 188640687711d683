import { button, expect, result } from "../helpers";
import { bar, clickRouter, controls, visitRouter } from "./steps";

const expectSaid = (page, name, words) => expect.poll(() => visitRouter(page, name)).toContain(words);

/** Goes round a router's links to the one that is described so, and changes its kind, as a click on its coin does. */
async function changeLink(page, router, described) {
  await visitRouter(page, router);
  const visitNext = async () => {
    await page.keyboard.press("k");
    return page.getByTestId("announcement").textContent();
  };
  await expect.poll(visitNext, { intervals: [0] }).toContain(described);
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("announcement")).toContainText("are peers");
}

export default {
  async "money-first"(page) {
    await expect(controls(page).getByRole("row").nth(1)).toContainText(
      "n → k → t chosen: a customer goes before a peer",
    );
    await changeLink(page, "m", "m is the provider of n");
    await visitRouter(page, "m");
    await expect(controls(page).getByRole("row").nth(1)).toContainText("v → t chosen: the shortest");
  },
  async hijack(page) {
    await clickRouter(page, "x");
    await clickRouter(page, "v");
    await expectSaid(page, "s", "lost");
    await expectSaid(page, "u", "escapes");
  },
  async youtube(page) {
    await expectSaid(page, "US viewer", "lost");
    await clickRouter(page, "PCCW");
    await expectSaid(page, "US viewer", "escapes");
  },
  async "route-leak"(page) {
    await expect(controls(page)).toContainText("5 won by the lie");
    await changeLink(page, "e", "e is the provider of x");
    await expect(controls(page)).toContainText("2 won by the lie");
  },
  async "way-out"(page) {
    await expectSaid(page, "x", "claims x → e → t, narrower");
    await bar(page, "Leak the route").click();
    await expect(controls(page)).toContainText("2 won by the lie");
  },
  async "origin-validation"(page) {
    await bar(page, "Leak the route").click();
    await expectSaid(page, "s", "won by the lie");
    await page.getByLabel("They check").selectOption("policy");
    await expectSaid(page, "s", "escapes");
  },
  async "tenth-by-policy"(page) {
    await bar(page, "Narrow the prefix").click();
    await expect(result(page).locator("strong")).toHaveText(/^9\d/);
    const before = await result(page).getAttribute("data-intercepted");
    await button(page, "at random").click();
    await expect(result(page)).not.toHaveAttribute("data-intercepted", before);
  },
};
