/** What the chapters' files share. Each exports, by lesson id, a function that does what "Try this" says. */

import { expect } from "../helpers";

export const narration = (page) => page.getByTestId("narration");
export const controls = (page) => page.getByTestId("lesson-controls");
export const checks = (page) => page.getByTestId("verdict").getByRole("listitem");
export const bar = (page, label) => page.locator(".bar", { hasText: label });

/** Uses the tool in hand on a router, as a click does. The keyboard finds it without knowing where it is drawn. */
export async function clickRouter(page, name) {
  const said = page.getByTestId("announcement");
  await page.getByTestId("canvas").focus();
  const visitNext = async () => {
    await page.keyboard.press("]");
    return (await said.textContent()).split(",")[0];
  };
  await expect.poll(visitNext, { intervals: [0] }).toBe(name);
  await page.keyboard.press("Enter");
}
