import { button, expect, result } from "../helpers";
import { bar, checks, controls, visitRouter } from "./steps";

async function intercepted(page) {
  await expect(result(page)).toHaveAttribute("data-intercepted", /\d/);
  return Number(await result(page).getAttribute("data-intercepted"));
}

export default {
  async adjacent(page) {
    await expect(result(page)).toContainText("proven optimal");
    const best = await intercepted(page);
    await bar(page, "Lie together").click();
    await expect.poll(() => intercepted(page)).toBeLessThan(best);
    await button(page, "Contract each group (quotient)").click();
    await expect(result(page)).toHaveAttribute("data-pairs", "210");
  },
  async "two-faced"(page) {
    const escaping = controls(page).getByText(/\d+ escape/);
    const [sources, pairs] = [await escaping.textContent(), 182 - (await intercepted(page))];
    await button(page, "Put a colluder on each link (reduction)").click();
    await expect(result(page)).toHaveAttribute("data-pairs", "240");
    await expect(controls(page)).toContainText("3 colluders");
    await expect(escaping).toHaveText(sources);
    expect(240 - (await intercepted(page))).toBe(pairs);
  },
  async order(page) {
    const order = controls(page).getByRole("list", { name: "Groups" }).getByRole("listitem");
    await bar(page, "Best possible").click();
    await expect(order).toHaveText(["Group y, z, exit b", "Group w, x, exit k"]);
    await bar(page, "Nearest exit").click();
    await expect(order).toHaveText(["Group w, x, exit a", "Group y, z, exit k"]);
    await expect(order.last()).toBeInViewport();
  },
  async "correction-order"(page) {
    await expect.poll(() => visitRouter(page, "h")).toContain("says 3");
    await bar(page, "Lie together").click();
    await expect.poll(() => visitRouter(page, "h")).toContain("says 2");
  },
  async "correction-adjacent"(page) {
    await expect(controls(page)).toContainText("trapped in the loop b → z → b");
    await bar(page, "Lie together").click();
    await expect(checks(page).first()).toHaveText("admissible");
    await expect(result(page)).toContainText("Every message can arrive");
  },
  async "correction-far"(page) {
    await expect(checks(page).last()).toHaveText("beneficial");
    await button(page, "Say 2").click();
    await expect(checks(page).last()).toHaveText("not beneficial");
  },
};
