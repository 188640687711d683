import {
  button,
  choose,
  chooseStrategy,
  expect,
  expectCount,
  find,
  openTab,
  result,
  test,
  visit,
} from "./helpers";

const narration = (page) => page.getByTestId("narration");
const card = (page) => page.getByTestId("target");
const checks = (page) => card(page).getByTestId("verdict").getByRole("listitem");

async function toggle(page, name) {
  await find(page, name);
  await button(page, "Colluder").click();
}

/** What each lesson's text claims, checked against what the engine then shows. */
const CLAIMS = {
  async detour(page) {
    await expect(card(page)).toContainText("Ukraine says 1, truly 3");
    await button(page, "Send a message").click();
    await expect(page.getByTestId("position")).toContainText("hop 2 of");
    await expect(narration(page)).toContainText(
      /Texas hears 2 from Chicago and 3 from Virginia, so it picks Chicago.*arrives.*seen by Ukraine/,
    );
    await chooseStrategy(page, "honest");
    await expect(narration(page)).toContainText("arrives in 4 hops, unseen");
  },
  async learning(page) {
    await expect(page.getByTestId("position")).toHaveText("round 0 of 3");
    await button(page, "Step forward").click();
    await expect(narration(page)).toHaveText("x now believes 1, y 1.");
    await button(page, "Play").click();
    await expect(page.getByTestId("position")).toHaveText("settled");
    await page.getByRole("slider").fill("3");
    await button(page, "Step back").click();
    await expect(narration(page)).toHaveText("w now believes 2.");
    await find(page, "w");
    await page.getByText("Routing table", { exact: true }).click();
    await expect(page.getByRole("row").nth(1).getByRole("cell")).toHaveText(["z", "2", "x, y", "2"]);
  },
  async "one-liar"(page) {
    await expect(card(page)).toContainText("x says 3, truly 5");
    await expect(card(page)).toContainText("3 won by the lie");
    await expect(checks(page)).toHaveText(["admissible", "not loop-free", "beneficial"]);
    await expect(narration(page)).toContainText("q hears 3 from x and 4 from c");
    await expect(narration(page)).toContainText(
      "14 hops instead of 5, seen by x. Ties sent it back 4 times.",
    );
  },
  async "black-hole"(page) {
    await expect(card(page)).toContainText("5 lost");
    await expect(narration(page)).toContainText("never arrives");
    await find(page, "x");
    await button(page, "Say 3").click();
    await expect(card(page)).toContainText("0 lost");
  },
  async chain(page) {
    await expect(narration(page)).toContainText("s hears 1 from x and 3 from u, so it picks x");
    await expect(card(page)).toContainText("chain: x → y → z → t");
    await expect(checks(page).first()).toHaveText("admissible");
    await chooseStrategy(page, "independent");
    await expect(card(page)).toContainText("x says 3, truly 5");
    await expect(card(page)).toContainText("0 won by the lie");
  },
  async "two-hubs"(page) {
    await expectCount(page, 18, 90);
    await toggle(page, "q");
    await expectCount(page, 90, 90);
    await toggle(page, "p");
    await expectCount(page, 18, 90);
  },
  async "no-loops"(page) {
    await expect(card(page)).toContainText("e says 4, truly 5");
    await expect(checks(page)).toHaveText(["admissible", "loop-free", "beneficial"]);
    await chooseStrategy(page, "independent");
    await expect(checks(page).nth(1)).toHaveText("not loop-free");
  },
  async "a-tenth"(page) {
    const figure = async (name) =>
      Number(await page.locator(`[data-strategy="${name}"][data-pending="false"] .bar-value`).innerText());
    await expect(page.getByRole("heading", { name: "18 colluders" })).toBeVisible();
    await expect(page.getByLabel("Pick", { exact: true })).toHaveValue("18");
    expect(await figure("honest")).toBeLessThan(1);
    expect(Math.abs((await figure("rho-star")) - 10)).toBeLessThan(2);
  },
  async challenge(page) {
    const score = page.getByTestId("score");
    await expect(score).toHaveText("Place 3 more.");
    for (const name of ["MT", "IS", "FI"]) await toggle(page, name);
    await expect(score).toContainText(/Score: [1-4]\d of 100.*true best/);
    await button(page, "Show the best").click();
    await expect(score).toContainText("Score: 100 of 100");
  },
  async adjacent(page) {
    for (const words of ["f says 4, truly 6", "g says 1, truly 7", "Group f, g, exit e"])
      await expect(card(page)).toContainText(words);
    await expect(result(page)).toContainText("proven optimal");
    await chooseStrategy(page, "rho-star");
    await expect(card(page)).toContainText("g says 4");
    await openTab(page, "Colluders");
    await button(page, "Contract each group (quotient)").click();
    await expect(result(page)).toHaveAttribute("data-pairs", "210");
  },
  async "two-faced"(page) {
    const escaping = async (pairs) => {
      await expect(result(page)).toHaveAttribute("data-pairs", String(pairs));
      await expect(result(page)).toContainText("proven optimal");
      return pairs - Number(await result(page).getAttribute("data-intercepted"));
    };
    await expect(card(page)).toContainText("f says 1, truly 6; 4 to e");
    const before = await escaping(182);
    await openTab(page, "Colluders");
    await page.getByLabel("Can they reach").fill(String(Math.floor(100 - before / 1.82)));
    await expect(page.getByTestId("reachable")).toHaveText(/With uniform lies: no.*non-uniform lies: yes/);
    await button(page, "Put a colluder on each link (reduction)").click();
    expect(await escaping(240)).toBe(before);
    await button(page, "Undo").click();
    await escaping(182);
  },
  async order(page) {
    const order = card(page).getByRole("list", { name: "Groups" }).getByRole("listitem");
    await expect(order).toHaveText(["Group w, x, exit a", "Group y, z, exit k"]);
    await expect(card(page)).toContainText("4 escape");
    await chooseStrategy(page, "optimal");
    await expect(order).toHaveText(["Group y, z, exit b", "Group w, x, exit k"]);
    await expect(card(page)).toContainText("3 escape");
    await button(page, "Send a message").click();
    await expect(narration(page)).toContainText("arrives");
  },
  async "correction-order"(page) {
    await expect(card(page)).toContainText("8 says 3");
    await chooseStrategy(page, "rho-star");
    await expect(card(page)).toContainText("8 says 2");
    await expect(checks(page).first()).toHaveText("admissible");
  },
  async "correction-adjacent"(page) {
    await expect(card(page)).toContainText("trapped in the loop 4 → 5 → 4");
    await chooseStrategy(page, "rho-star");
    await expect(card(page)).toContainText("0 lost");
  },
  async "correction-far"(page) {
    await expect(card(page)).toContainText("1 won by the lie");
    await find(page, "5");
    await expect(page.getByText("forwards to 4: won by the lie")).toBeVisible();
    await find(page, "3");
    await button(page, "Say 2").click();
    await expect(card(page)).toContainText("0 won by the lie");
  },
};

for (const [id, check] of Object.entries(CLAIMS)) {
  test(`lesson ${id} holds`, async ({ page }) => {
    await visit(page, `./#lesson=${id}`);
    await check(page);
  });
}

test("every lesson has its claim checked", async ({ page }) => {
  await visit(page, "./#lesson=detour");
  await expect(page.getByRole("region", { name: "Lesson" })).toContainText(
    `1 of ${Object.keys(CLAIMS).length}`,
  );
});

test("every network of the gallery opens, with its makers named", async ({ page }) => {
  await visit(page);
  await openTab(page, "Colluders");
  await button(page, "Networks").click();
  const items = await page.locator(".menu .popup button", { hasText: /\d nodes/ }).allInnerTexts();
  await page.keyboard.press("Escape");
  expect(items).toHaveLength(10);
  for (const item of items) {
    const nodes = Number(item.match(/(\d+) nodes/)[1]);
    await choose(page, "Networks", item.split("\n")[0]);
    await expect(page.locator(".caption")).toContainText(new RegExp(`${item.split("\n")[0]}.*TopoHub`));
    await expect(result(page)).toHaveAttribute("data-pairs", String(nodes * (nodes - 1)));
  }
});
