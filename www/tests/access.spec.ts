import axe from "axe-core";
import {
  button,
  choose,
  downloaded,
  expect,
  exploreLesson,
  find,
  open,
  openTab,
  result,
  shareLink,
  test,
  visit,
} from "./helpers";

async function expectNoSeriousViolation(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await exploreLesson(page, "black-hole");
    await expectNoSeriousViolation(page);
    await find(page, "x");
    await page.getByText("Routing table", { exact: true }).click();
    await expect(button(page, "Say 3")).toBeVisible();
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      await expectNoSeriousViolation(page);
    }
    for (const name of [
      "Networks",
      "Share",
      "Lessons",
      "Close",
      "Make my own copy",
      "Add step",
      "Preview as a student",
      "Present",
      "Leave the presentation",
      "Help",
    ]) {
      await button(page, name).click();
      await expectNoSeriousViolation(page);
    }
  });

  test(`axe finds nothing serious among events, in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await exploreLesson(page, "triangle-with-a-tail");
    await expect(button(page, "Let 30 s pass")).toBeVisible();
    await expectNoSeriousViolation(page);
  });
}

test("a name that looks like markup stays text everywhere", async ({ page }) => {
  const name = "<img src=x onerror=alert(1)>";
  const links = [
    [name, "b"],
    ["b", "c"],
    ["c", "d"],
  ];
  const nodes = [name, "b", "c", "d"].map((it) => ({ name: it }));
  await visit(page);
  await open(
    page,
    { waylay: 1, title: name, note: name, nodes, links, colluders: [name], source: name, target: "d" },
    `${name}.json`,
  );
  await expect(result(page)).toHaveAttribute("data-pairs", "12");
  await find(page, name);
  await page.getByText("Routing table", { exact: true }).click();
  for (const place of ["narration", "target", "notice"])
    await expect(page.getByTestId(place)).toContainText(name);
  for (const tab of await page.getByRole("tab").all()) {
    await tab.click();
    await expect(page.locator("img")).toHaveCount(0);
  }
  await openTab(page, "Edit");
  await expect(page.getByLabel("Links, one to a line")).toHaveValue(/^"<img src=x onerror=alert\(1\)>" - b/);
  const svg = String(await downloaded(page, () => choose(page, "Export", "Picture as SVG")));
  expect(svg).toContain("&lt;img src=x");
  expect(svg).not.toContain("<img");
  await visit(page, await shareLink(page));
  await choose(page, "Networks", "Your saved work");
  await expect(page.getByRole("dialog")).toContainText(name);
  await expect(page.locator("img")).toHaveCount(0);
});
