import { button, expect } from "../helpers";
import { bar, clickRouter, visitRouter } from "./steps";

const summary = (page) => page.getByTestId("monitors");
const knowing = (page) => page.getByLabel("The colluders know them");
const expectSaid = (page, name, words) => expect.poll(() => visitRouter(page, name)).toContain(words);

export default {
  async monitor(page) {
    await expectSaid(page, "u", "alarm: believes 3, knows 4");
    await button(page, "Monitor").click();
    await clickRouter(page, "v");
    await clickRouter(page, "u");
    await expect(summary(page)).toContainText("1 monitor, hidden");
    await expectSaid(page, "v", "monitor, 2 links, distance 3, escapes");
  },
  async "careful-liars"(page) {
    await expect(summary(page)).toContainText(/% without the monitor · No alarms/);
    await expectSaid(page, "x", "says 2, held back by u");
    await knowing(page).uncheck();
    await expect(summary(page)).toContainText(/\d alarms, about \d+ targets/);
    await knowing(page).check();
    await button(page, "Monitor").click();
    await clickRouter(page, "s");
    await expectSaid(page, "x", "says 4, held back by s");
  },
  async "ten-hubs"(page) {
    await expect(summary(page)).toContainText(/% without the 10 monitors · No alarms/);
    const before = await summary(page).locator("b").textContent();
    await button(page, "at random").click();
    await expect(summary(page).locator("b")).not.toHaveText(before);
    await knowing(page).uncheck();
    await expect(summary(page)).toContainText(/\d alarms, about/);
  },
  async "hash-chains"(page) {
    await expectSaid(page, "u", "escapes");
    await bar(page, "Lie together").click();
    await expectSaid(page, "u", "won by the lie");
  },
  async "defence-game"(page) {
    const score = page.getByTestId("score");
    await clickRouter(page, "NL");
    await expect(score).toHaveText("Place 1 more monitor.");
    await clickRouter(page, "BE");
    await expect(score).toContainText(/Score: \d\d of 100/);
    await button(page, "Show the best").click();
    await expect(score).toContainText(/Score: 100 of 100.*the best of all defences/);
  },
};
