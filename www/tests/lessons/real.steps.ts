import { button, downloaded, expect, result } from "../helpers";
import { bar, checks, narration } from "./steps";

async function expectLab(page) {
  const zip = String(await downloaded(page, () => button(page, "Router lab").click()));
  for (const part of [/^PK/, /lab\.sh/, /routers\.json/, /bird\/r13\.conf/]) expect(zip).toMatch(part);
}

export default {
  async "ties-loop"(page) {
    await button(page, "Why?").click();
    await expect(page.getByTestId("loop")).toContainText("s → x → s is a loop");
    await expectLab(page);
    await bar(page, "Two-faced, no loops").click();
    await expect(result(page)).toContainText("All delivered · proven optimal");
    await expect(page.getByTestId("loop")).toHaveCount(0);
  },
  async "two-faced-no-loops"(page) {
    await bar(page, "Lie with no loops").click();
    await expect(narration(page)).toContainText("unseen");
    await bar(page, "Two-faced, no loops").click();
    await button(page, "Send a message").click();
    await expect(narration(page)).toContainText("arrives in 7 hops instead of 4, seen by x.");
    await expect(checks(page).nth(1)).toHaveText("loop-free");
    await expectLab(page);
  },
};
