import {
  button,
  choose,
  downloaded,
  expect,
  expectCount,
  exploreLesson,
  notice,
  open,
  openTab,
  result,
  ring,
  savedScenario,
  shareLink,
  test,
  visit,
} from "./helpers";

const points = (page) => page.locator(".chart").getByRole("button");

async function unfold(page, title) {
  await openTab(page, "Experiment");
  await page.getByText(title, { exact: true }).click();
}

async function sweptCsv(page) {
  await button(page, "Sweep").click();
  await expect(points(page).and(page.getByLabel("12 draws"))).toHaveCount(4);
  return String(await downloaded(page, () => button(page, "CSV").click()));
}

test("networks are generated, and impossible ones refused", async ({ page }) => {
  await visit(page);
  await choose(page, "Networks", "Generate");
  await page.getByLabel("m", { exact: true }).fill("100");
  await button(page, "Generate").click();
  await expect(page.getByRole("dialog")).toContainText("less than the number of nodes");
  await page.getByLabel("Model").selectOption("grid");
  await button(page, "Generate").click();
  await expectCount(page, 0, 64 * 63);
});

test("a sweep travels in the link, and repeats on one worker", async ({ page, browser }) => {
  await visit(page);
  await open(page, ring(20, { title: "=1+1" }));
  await expectCount(page, 0, 380);
  await openTab(page, "Experiment");
  await page.getByRole("textbox", { name: "Colluders" }).fill("1, 4");
  await page.getByLabel("Trials").fill("12");
  await page.getByLabel("Seed").fill("5");
  const csv = await sweptCsv(page);
  expect(csv).toContain(`"'=1+1",degree,1,rho-star,1,${126 / 380}`);
  await page.getByLabel("Log axis").check();
  expect(String(await downloaded(page, () => button(page, "SVG").click()))).toContain("% intercepted");
  expect((await downloaded(page, () => button(page, "PNG").click())).toString("latin1", 1, 4)).toBe("PNG");
  await points(page).and(page.getByLabel("4 at random, Lie together")).click();
  await expect.poll(async () => (await savedScenario(page)).colluders).toHaveLength(4);

  const visitor = await (await browser.newContext()).newPage();
  await visitor.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 }));
  await visit(visitor, await shareLink(page));
  expect(await sweptCsv(visitor)).toBe(csv);
});

test("a plot whose code arrives late shows the finished sweep", async ({ page }) => {
  await visit(page);
  let finish = () => undefined;
  const isFinished = new Promise((resolve) => {
    finish = resolve;
  });
  await page.route("**/draw-*.js", (route) => isFinished.then(() => route.continue()));
  await openTab(page, "Experiment");
  await page.getByLabel("Trials").fill("400");
  await button(page, "Sweep").click();
  await expect(page.locator(".chart")).toBeVisible();
  await expect(page.getByLabel("Sweeping")).toBeHidden();
  // Every new size asks for another drawing.
  for (const width of [1200, 1100, 1000, 1280]) await page.setViewportSize({ width, height: 800 });
  finish();
  await expect(points(page).and(page.getByLabel("400 draws"))).toHaveCount(10);
  const { width } = await page.locator(".chart").boundingBox();
  expect(Number(await page.locator(".chart > svg").getAttribute("width"))).toBeCloseTo(width, 0);
});

test("the paper's figure fills in, can be cancelled, and leads to its networks", async ({ page }) => {
  await visit(page);
  await openTab(page, "Experiment");
  await page.getByLabel("Trials").fill("60");
  await button(page, "The paper's figure").click();
  await expect(page.locator(".chart")).toHaveCount(4);
  const second = page.locator(".chart").nth(1).getByLabel("10 by degree, Lie together");
  await expect(second).toBeVisible();
  await page.getByRole("region", { name: "Sweep" }).getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByLabel("Sweeping")).toBeHidden();
  const figure = (await second.getAttribute("aria-label")).split(": ")[1];
  await second.press("Enter");
  await expect(result(page)).toHaveAttribute("data-pairs", "9900");
  await expect(result(page)).toContainText(figure);
});

test("colluders are chosen and nodes ranked", async ({ page }) => {
  await exploreLesson(page, "two-hubs");
  await unfold(page, "Choose the best colluders");
  await page.getByLabel("How many").fill("2");
  await button(page, "Find the best").click();
  await expectCount(page, 90, 90);
  await expect(page.getByTestId("chosen")).toContainText("Proven best");
  await page.getByRole("combobox", { name: "By" }).selectOption("coverage");
  await button(page, "Find the fewest").click();
  await expect(page.getByTestId("chosen")).toContainText("1 − 1/e");
  await unfold(page, "Rank single nodes");
  await button(page, "Rank all nodes").click();
  await button(page, "Degree").click();
  await expect(
    page.getByRole("table", { name: "Ranking" }).getByRole("row").nth(1).getByRole("cell"),
  ).toHaveText(["p", "20.0", "0.0", "8", "31.1"]);
  await expect(page.locator(".legend")).toContainText("degree");
});

test("measures and traffic are given on request", async ({ page }) => {
  await exploreLesson(page, "detour");
  await unfold(page, "More measures");
  await button(page, "Measure").click();
  await expect(page.getByRole("row", { name: "Greatest stretch" })).toContainText("1.25");
  await expect(page.getByTestId("pair")).toContainText("stretch 1.25; expected hops with random ties: 7.");
  await unfold(page, "Realistic traffic");
  await page.getByLabel("Rows of").fill("Texas, UK, 3\nLondon, UK, 1\nLondn, UK, 1");
  await button(page, "Use these").click();
  await expect(notice(page, 'line 3: no node is named "Londn" (nearest: "London"')).toBeVisible();
  await page.getByLabel("Rows of").fill("Texas, UK, 3\nLondon, UK, 1");
  await button(page, "Use these").click();
  await expect(page.getByTestId("volume")).toContainText("75.0");
  expect((await savedScenario(page)).traffic).toEqual({
    demands: [
      ["Texas", "UK", 3],
      ["London", "UK", 1],
    ],
  });
});
