import { button, choose, downloaded, EXAMPLE, expect, open, result, ring, test, visit } from "./helpers";

const exported = (page, format) => downloaded(page, () => choose(page, "Export", `Picture as ${format}`));

test.describe("in the dark theme", () => {
  test.use({ colorScheme: "dark" });

  test("a figure is exported cropped and on white, with its legend", async ({ page }) => {
    await visit(page);
    await expect(page.locator(".legend")).toContainText("won by the lie");
    const svg = String(await exported(page, "SVG"));
    for (const words of [EXAMPLE.node, "won by the lie", "intercepted."]) expect(svg).toContain(words);
    expect(svg.match(/<path [^>]*fill="([^"]+)"/)[1]).toBe("#ffffff");
    expect(String(await exported(page, "TikZ"))).toContain(`{${EXAMPLE.node}};`);

    await open(page, ring(8, { target: "r0" }));
    await expect(page.locator(".caption")).toContainText("Ring");
    await expect(result(page)).toHaveAttribute("data-pairs", "56");
    expect(String(await exported(page, "SVG"))).not.toContain("intercepted");
    const png = await exported(page, "PNG");
    expect(png.toString("latin1", 1, 4)).toBe("PNG");
    expect(png.readUInt32BE(16) / 2).toBeLessThan(
      0.8 * (await page.getByTestId("canvas").boundingBox()).width,
    );
  });

  test("the browser's Print gives a handout in place of the page", async ({ page }) => {
    await visit(page);
    await open(page, ring(5, { target: "r0", note: "Mind the <b>gap</b>." }));
    await expect(page.getByRole("table", { name: "Routing table" })).toContainText("r4");
    await page.emulateMedia({ media: "print" });
    const handout = page.locator(".printout");
    await expect(handout).toContainText("Mind the <b>gap</b>.");
    await expect(handout.locator("figure svg")).toBeVisible();
    await expect(handout.getByRole("row")).toHaveCount(5);
    await expect(handout).toHaveCSS("color", "rgb(0, 0, 0)");
    await expect(button(page, "Share")).toBeHidden();
  });
});

test("a lesson's handout has every step at its own moment", async ({ page }) => {
  await page.addInitScript(() => {
    window.print = () => {};
  });
  await visit(page, "./#lesson=bad-news");
  const steps = Number(/of (\d+)/.exec(await page.getByTestId("step").textContent())[1]);
  await page.keyboard.press("Control+P");
  const sheets = page.locator(".printout section");
  await expect(sheets.locator("figure svg")).toHaveCount(steps);
  await expect(sheets.locator("table.routing")).toHaveCount(steps);
  await expect(sheets.first().locator("figure")).toContainText("Round 0 after change 1");
  await expect(sheets.nth(1).locator("figure")).toContainText("Round 2 after change 1");
  await expect(page.getByTestId("step")).toContainText("Step 1");
});

test("a table is saved as LaTeX with the cells that are on screen", async ({ page }) => {
  await visit(page);
  await open(page, "a_1 b&c\nb&c 50%\n");
  await page.getByLabel("Routing table of").selectOption({ label: "a_1" });
  await expect(page.getByRole("table", { name: "Routing table" })).toContainText("via b&c");
  const latex = String(await downloaded(page, () => button(page, "LaTeX").click()));
  expect(latex).toContain("Routing table of a\\_1");
  expect(latex).toContain("50\\% & \\textbf{2} & \\textbf{2} & b\\&c \\\\");
});

test("each student gets a worksheet with empty tables, and a key that has their answers", async ({
  page,
}) => {
  await page.addInitScript(() => {
    window.print = () => {};
  });
  await page.goto("./#homework");
  const preview = page.getByRole("region", { name: "Question 1", exact: true });
  await page.getByLabel("Preview, with its key, the version of").fill("<i>Bo</i>");
  await page.getByText("On paper", { exact: true }).click();
  await page.getByLabel("Students' names").fill("Student 1\n\n<i>Bo</i>\n");
  const sheets = page.locator(".printout .worksheet");
  await button(page, "Print the worksheets").click();
  await expect(sheets.locator(".owner")).toHaveText(["Student 1", "<i>Bo</i>"]);
  const blanks = await sheets.last().locator(".blank").count();
  expect(blanks).toBeGreaterThan(0);
  await expect(sheets.locator("td strong, .working")).toHaveCount(0);

  await button(page, "Print the keys").click();
  await expect(sheets.last().locator(".working li")).toHaveCount(blanks);
  await expect(preview.locator("td strong")).toHaveText(
    await sheets.last().locator("td strong").allTextContents(),
  );
});
