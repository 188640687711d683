import { button, expect } from "../helpers";
import { controls, narration } from "./steps";

export default {
  async learning(page) {
    await expect(page.getByTestId("position")).toHaveText("round 0 of 3");
    for (const news of ["x now believes 1, y 1.", "w now believes 2.", "v now believes 3."]) {
      await button(page, "Step forward").click();
      await expect(narration(page)).toHaveText(news);
    }
    await button(page, "Step back").click();
    await expect(narration(page)).toHaveText("w now believes 2.");
    await button(page, "Play").click();
    await expect(page.getByTestId("position")).toHaveText("settled");
    await page.getByLabel("Routing table of").selectOption({ label: "w" });
    await expect(controls(page).getByRole("row").nth(1).getByRole("cell")).toHaveText([
      "z",
      "2",
      "x, y",
      "2",
    ]);
  },
};
