/** What the chapters' files share. Each exports, by lesson id, a function that does what "Try this" says. */

import { button, expect } from "../helpers";

export const narration = (page) => page.getByTestId("narration");
export const controls = (page) => page.getByTestId("lesson-controls");
export const firstRow = (page) => controls(page).getByRole("row").nth(1).getByRole("cell");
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

export const position = (page) => page.getByTestId("position");

/** Steps forward until the timeline says this. */
export async function stepTo(page, words) {
  const stepOnce = async () => {
    await button(page, "Step forward").click();
    return position(page).textContent();
  };
  await expect.poll(stepOnce, { intervals: [0] }).toBe(words);
}

/** Presses Play, and then skips to where that ends. */
export async function playToEnd(page) {
  await button(page, "Play").click();
  await page.getByLabel("Step", { exact: true }).press("End");
}
