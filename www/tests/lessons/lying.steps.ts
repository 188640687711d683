import { button, expect, expectCount, result } from "../helpers";
import { bar, checks, clickRouter, controls, narration, playToEnd } from "./steps";

export default {
  async detour(page) {
    await button(page, "Send a message").click();
    await expect(page.getByTestId("position")).toContainText(/hop [12] of/);
    await expect(narration(page)).toContainText(/so it picks Chicago.*arrives.*seen by Ukraine/);
    await bar(page, "Tell the truth").click();
    await button(page, "Send a message").click();
    await expect(narration(page)).toContainText("arrives in 4 hops, unseen");
  },
  async "one-liar"(page) {
    const send = async () => {
      await button(page, "Send a message").click();
      return narration(page).textContent();
    };
    await send();
    await expect(narration(page)).toContainText(
      "seen by x. 4 times, a router with two equally good next hops handed it back",
    );
    await expect.poll(send).toMatch(/arrives in (?!14)\d+ hops.*seen by x/);
    await bar(page, "Tell the truth").click();
    await expect(narration(page)).toContainText("arrives in 5 hops, unseen");
  },
  async "black-hole"(page) {
    for (const says of [1, 2, 3, 4, 5]) {
      await button(page, `Say ${says}`).click();
      await expect(button(page, `Say ${says}`)).toHaveAttribute("aria-pressed", "true");
      await expect(checks(page).first()).toHaveText(says < 3 ? "not admissible" : "admissible");
    }
  },
  async failure(page) {
    await playToEnd(page);
    await expect(narration(page)).toContainText("6 routers have a route that never arrives");
    await button(page, "Send a message").click();
    await expect(narration(page)).toContainText("caught in a loop");
    await bar(page, "Tell the truth").click();
    await playToEnd(page);
    await expect(narration(page)).toContainText("Every router has a route to z.");
  },
  async chain(page) {
    await bar(page, "Lie alone").click();
    await expect(narration(page)).toContainText(/s hears 3 from . and 3 from ., so it tosses a coin/);
    await bar(page, "Lie together").click();
    await expect(narration(page)).toContainText("s hears 1 from x and 3 from u, so it picks x");
    await clickRouter(page, "y");
    await expect(narration(page)).toContainText(/s hears 3 from . and 3 from ., so it tosses a coin/);
  },
  async "two-hubs"(page) {
    await expectCount(page, 18, 90);
    await clickRouter(page, "q");
    await expectCount(page, 90, 90);
    await clickRouter(page, "p");
    await expectCount(page, 18, 90);
  },
  async "no-loops"(page) {
    await expect(checks(page)).toHaveText(["admissible", "loop-free", "beneficial"]);
    await bar(page, "Lie alone").click();
    await expect(controls(page)).toContainText(/A tie may send a message round (d → e → d|e → d → e)/);
  },
  async "a-tenth"(page) {
    const figure = async (label) => {
      await expect(bar(page, label)).toHaveAttribute("data-pending", "false");
      return Number.parseFloat(await bar(page, label).locator(".bar-value").innerText());
    };
    expect(await figure("Tell the truth")).toBeLessThan(1);
    expect(Math.abs((await figure("Lie together")) - 10)).toBeLessThan(2);
    const before = await result(page).getAttribute("data-intercepted");
    await expect(page.getByLabel("Pick", { exact: true })).toHaveValue("18");
    await button(page, "at random").click();
    await expect(result(page)).toHaveAttribute("data-intercepted", new RegExp(`^(?!${before}$)\\d+$`));
  },
  async challenge(page) {
    const score = page.getByTestId("score");
    await expect(score).toHaveText("Place 3 more.");
    for (const name of ["MT", "IS", "FI"]) await clickRouter(page, name);
    await expect(score).toContainText(/Score: [1-4]\d of 100.*true best/);
    await button(page, "Show the best").click();
    await expect(score).toContainText("Score: 100 of 100");
  },
};
