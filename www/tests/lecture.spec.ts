/** A teacher's own lesson: written in the page, handed out in every way, and given with one key. */

import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import {
  button,
  choose,
  downloaded,
  expect,
  notice,
  open,
  readJson,
  ring,
  shareLink,
  test,
  visit,
} from "./helpers";
import { clickRouter, position, stepTo } from "./lessons/steps";

const WEEK_7 = readJson("tests/fixtures/v3-lecture.lesson.json");

const story = (page) => page.getByRole("region", { name: "Lesson", exact: true });
const stepShown = (page) => page.getByTestId("step");

async function addStep(page, text) {
  await button(page, "Add step").click();
  await expect(page.getByLabel("Text of the step")).toBeFocused();
  await page.keyboard.insertText(text);
}

test("a six-step lecture is written, shared, and given with PageDown alone", async ({ page, browser }) => {
  test.slow();
  await visit(page);
  await open(page, ring(6, { target: "r0" }));
  await expect(page.locator(".caption")).toContainText("Ring");
  await choose(page, "Teach", "Write a lesson");
  await page.getByLabel("Title of the lesson").fill("Rings");
  await stepTo(page, "round 2 of 3");
  await page.getByLabel("Routing table of").selectOption({ label: "r2" });
  await addStep(page, "One: $d = 1 + \\min_v d_v$");
  await stepTo(page, "settled");
  await page.getByLabel("All routers").check();
  await addStep(page, "Two");
  await clickRouter(page, "r3");
  await addStep(page, "Three");
  await page.locator('[data-strategy="honest"]').click();
  await addStep(page, "Four");
  await choose(page, "Networks", "Abilene");
  await expect(page.locator(".caption")).toContainText("Abilene");
  await addStep(page, "Five");
  await choose(page, "Networks", "NSFNET");
  await expect(page.locator(".caption")).toContainText("NSFNET");
  await addStep(page, "Six");
  await expect(async () => {
    await page.reload();
    await expect(page.getByLabel("Text of the step")).toHaveValue("Six", { timeout: 5000 });
  }).toPass();
  const link = await shareLink(page);
  expect(link.length).toBeLessThan(4000);

  for (const [width, height] of [
    [1024, 768],
    [1920, 1080],
  ]) {
    const room = await (await browser.newContext({ viewport: { width, height } })).newPage();
    await visit(room, `${link}&present`);
    await expect(story(room).locator("math")).toBeVisible();
    await expect(room.getByLabel("Routing table of")).toHaveValue("2");
    for (const [text, moment] of [
      ["One", "round 2 of 3"],
      ["One", "round 3 of 3"],
      ["One", "settled"],
      ["Two"],
      ["Three"],
      ["Four"],
      ["Five"],
      ["Six"],
    ]) {
      await expect(story(room)).toContainText(text);
      if (moment) await expect(position(room)).toHaveText(moment);
      if (text === "Two")
        await expect(room.getByRole("table", { name: "All distance vectors" })).toBeVisible();
      if (text === "Four") await expect(room.locator('[data-strategy="honest"] input')).toBeChecked();
      await expect(button(room, "Next")).toBeInViewport({ ratio: 1 });
      await room.keyboard.press("PageDown");
    }
    await room.close();
  }
});

// These fixtures stand for what users have stored. Never change them.
test("a stored lesson opens whole as a link, as a file, by address, in a frame and offline", async ({
  page,
  context,
}, { outputDir }) => {
  const fragment = readFileSync("tests/fixtures/v3-lecture.link", "utf8").trim();
  const expectWhole = async (tab) => {
    await expect(stepShown(tab)).toHaveText("Step 1 of 4");
    expect(JSON.parse(await downloaded(tab, () => choose(tab, "Export", "Lesson file")))).toEqual(WEEK_7);
  };
  await visit(page, `./${fragment}`);
  await expectWhole(page);
  await choose(page, "Networks", "New network");
  await page.getByTestId("open").setInputFiles("tests/fixtures/v3-lecture.lesson.json");
  await expectWhole(page);
  await page.route("**/week7.json", (route) => route.fulfill({ json: WEEK_7 }));
  await visit(page, "./#url=week7.json&step=2");
  await expect(position(page)).toHaveText("hop 1 of 2");
  const offline = await downloaded(page, () => choose(page, "Export", "Lesson as a web page"));
  await choose(page, "Networks", "New network");
  await page
    .getByTestId("open")
    .setInputFiles({ name: "week7.html", mimeType: "text/html", buffer: offline });
  await expectWhole(page);

  await page.route("**/course", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: `<iframe src="./${fragment}&embed" width="900" height="560"></iframe>`,
    }),
  );
  await page.goto("./course");
  const frame = page.frameLocator("iframe");
  await button(frame, "Next").click();
  await expect(story(frame)).toContainText("The link fails.");

  await context.setOffline(true);
  // The offline page can in turn save itself.
  let content = offline;
  for (const name of ["first", "second"]) {
    writeFileSync(`${outputDir}-${name}.html`, content);
    await visit(page, pathToFileURL(`${outputDir}-${name}.html`).href);
    await expectWhole(page);
    await expect(story(page).locator("math")).toBeVisible();
    content = await downloaded(page, () => choose(page, "Export", "Lesson as a web page"));
  }
});

test("a stranger's text runs nothing and fetches nothing, and a damaged step is named", async ({
  page,
  baseURL,
}) => {
  const text = [
    '<img src="x" onerror="alert(1)"> <script>alert(1)</script>',
    "[a](javascript:alert(1)) [b](data:text/html,x) ![c](https://example.org/c.png) [d](https://example.org)",
    "$\\href{javascript:alert(1)}{e}$ $\\includegraphics{https://example.org/f.png}$ $\\def\\g{\\g\\g}\\g$ $x^2$",
  ].join("\n\n");
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await visit(page);
  await open(page, { ...WEEK_7, steps: [{ ...WEEK_7.steps[0], text }] });
  await expect(story(page).locator("msup")).toBeVisible();
  await expect(story(page)).toContainText("<script>alert(1)</script>");
  await expect(story(page).locator("img, script, [href]")).toHaveText(["d"]);
  expect(fetched.filter((address) => !address.startsWith(baseURL) && !/^(blob|data):/.test(address))).toEqual(
    [],
  );

  await open(page, {
    ...WEEK_7,
    steps: [WEEK_7.steps[0], { text: "", scenario: { waylay: 1, nodes: ["a"], links: [["a", "b"]] } }],
  });
  await expect(notice(page, /step 2: .*"b"/)).toBeVisible();
});

test("an ordinary link keeps the round and the open table", async ({ page, context }) => {
  await visit(page);
  await open(page, ring(8, { target: "r0", colluders: ["r4"] }));
  await expect(page.locator(".caption")).toContainText("Ring");
  await stepTo(page, "round 1 of 3");
  await button(page, "Tables").click();
  await page.getByLabel("Routing table of").selectOption({ label: "r5" });
  const other = await context.newPage();
  await visit(other, await shareLink(page));
  await expect(position(other)).toHaveText("round 1 of 3");
  await expect(other.getByLabel("Routing table of")).toHaveValue("5");
});

test("Back leads from a lesson of the library to what was open before", async ({ page }) => {
  await visit(page);
  await open(page, ring(6, { target: "r0" }));
  await expect(page.locator(".caption")).toContainText("Ring");
  await button(page, "Lessons").click();
  await page.locator('[data-lesson="chain"]').click();
  await expect(stepShown(page)).toContainText("Step 1");
  await page.goBack();
  await expect(page.locator(".caption")).toContainText("Ring");
  await page.goForward();
  await expect(stepShown(page)).toContainText("Step 1");
});
