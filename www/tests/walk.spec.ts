/** The random walk of unit/walk, shorter, through the real page. Its commands are the keys that Help lists. */

import { readFileSync } from "node:fs";
import { engineFor } from "../src/engine/messages";
import { Engine, initSync } from "../src/engine/pkg/waylay.js";
import { dice } from "../unit/walk/random";
import { button, downloaded, expect, result, test, visit } from "./helpers";

initSync({ module: readFileSync("src/engine/pkg/waylay_bg.wasm") });

const STARTS = ["./#lesson=failure&step=4", "./#exercise=7", "./"];
const STEPS = 30;

function ask(engine, method, request) {
  const job = engine[method](request);
  let answer: unknown;
  while (answer === undefined) answer = job.advance(1000);
  return answer;
}

function interceptedIn(file) {
  const { names, links, costs, relationships, setup } = ask(new Engine(0, []), "parse", { text: file });
  const policy = setup.protocol === "policy" ? { relationships, names } : undefined;
  const { intercepted } = ask(engineFor({ nodes: names.length, links, costs, policy }, Engine), "count", {
    attack: setup,
    share: { index: 0, count: 1 },
  });
  return String(intercepted);
}

/** Runs in the page: every third answer comes late. */
function slowDown() {
  const { addEventListener } = Worker.prototype;
  let answers = 0;
  Worker.prototype.addEventListener = function (type, listener) {
    addEventListener.call(this, type, (event) =>
      event.data?.kind === "answer" && answers++ % 3 === 0
        ? setTimeout(() => listener(event), 60)
        : listener(event),
    );
  };
}

async function press(page, key) {
  await page
    .getByTestId("canvas")
    .press(
      key
        .replace("Ctrl", "Control")
        .replace(/^(Control\+)?[A-Z]$/, (it) => it.slice(0, -1) + it.at(-1).toLowerCase()),
    );
}

/** Also closes a field or a dialog that the last key has opened. */
async function savedFile(page) {
  if (await page.locator("dialog, .cost-field").count()) await page.keyboard.press("Escape");
  return String(await downloaded(page, () => press(page, "Ctrl+S")));
}

for (const [seed, start] of STARTS.entries())
  test(`a random walk from ${start}`, async ({ page, context }) => {
    const random = dice(seed + 1);
    await page.addInitScript(slowDown);
    await visit(page, start);
    await button(page, "Help").click();
    await expect(page.locator("kbd").first()).toBeVisible();
    const listed = await page.locator("kbd").allTextContents();
    const keys = listed
      .filter((key) => !/Arrows|Page|^\?$|^Ctrl\+[SP]$/.test(key))
      // After Back, Undo returns to the other link's network, which ends the exercise.
      .filter((key) => !(start.includes("exercise") && key === "Ctrl+Z"))
      .map((key) => key.replace(/^(Left|Right)$/, "Arrow$1"));
    await page.keyboard.press("Escape");
    let file = await savedFile(page);
    const first = file;
    const expectSameFile = (tab) => expect.poll(() => savedFile(tab)).toBe(file);

    const others = {
      async reload() {
        await page.reload();
        await expect(result(page)).toHaveAttribute("data-pairs", /\d/);
        await expectSameFile(page);
      },
      async "share, and follow the link"() {
        await button(page, "Share").click();
        await expect(page.getByText("Link copied")).toBeVisible();
        const visitor = await context.newPage();
        await visit(visitor, page.url());
        await expectSameFile(visitor);
        await visitor.close();
      },
      async "another link, and Back"() {
        await page.evaluate(() => location.assign("#lesson=two-hubs"));
        await expect(page.locator(".caption")).toContainText("Two are worth");
        await page.goBack();
        await expectSameFile(page);
      },
      async "a picture"() {
        await button(page, "Export").click();
        expect(String(await downloaded(page, () => button(page, "Picture as SVG").click()))).toContain(
          "<svg",
        );
      },
    };
    for (let step = 0; step < STEPS; step++) {
      const move = step % 5 === 4 ? random.pick(Object.keys(others)) : random.pick(keys);
      await test.step(move, async () => {
        if (move in others) return others[move]();
        for (const key of ["]", move]) await press(page, key);
        file = await savedFile(page);
        await expect(result(page)).toHaveAttribute("data-intercepted", interceptedIn(file));
      });
      if (!start.includes("exercise")) continue;
      expect(file).toBe(first);
      await expect(page.getByTestId("position")).toHaveText("round 0");
      await expect(page.getByTestId("announcement")).not.toContainText("distance");
    }
  });
