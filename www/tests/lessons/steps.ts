/** What the chapters' files share. Each exports, by lesson id, a function that does what "Try this" says. */

import { expect } from "../helpers";

export const narration = (page) => page.getByTestId("narration");
export const controls = (page) => page.getByTestId("lesson-controls");
export const checks = (page) => page.getByTestId("verdict").getByRole("listitem");
export const bar = (page, label) => page.locator(".bar", { hasText: label });

/** Moves the keyboard's cursor to a router, wherever it is drawn, and returns what is said of it. */
export async function visitRouter(page, name) {
  const said = page.getByTestId("announcement");
  await page.getByTestId("canvas").focus();
  const visitNext = async () => {
    await page.keyboard.press("]");
    return (await said.textContent()).split(",")[0];
  };
  await expect.poll(visitNext, { intervals: [0] }).toBe(name);
  return said.textContent();
}

/** Uses the tool in hand on a router, as a click does. */
export async function clickRouter(page, name) {
  await visitRouter(page, name);
  await page.keyboard.press("Enter");
}
