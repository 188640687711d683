import {
  button,
  choose,
  chooseStrategy,
  expect,
  expectCount,
  expectExample,
  expectHonestExample,
  notice,
  open,
  openTab,
  ring,
  test,
  visit,
} from "./helpers";

const WEB_PAGE = { contentType: "text/html", body: "<!doctype html><title>Not found</title>" };

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function startSweep(page) {
  await openTab(page, "Experiment");
  await button(page, "Sweep").click();
}

async function inFrame(page, address, sandbox) {
  const body = `<iframe src="${address}" sandbox="${sandbox}" width="1200" height="760"></iframe>`;
  await page.route("**/course", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("./course");
  return page.frameLocator("iframe");
}

test("links are copied on plain http", async ({ page, context, baseURL }) => {
  await page.route("http://plain.test/**", async (route) =>
    route.fulfill({
      response: await route.fetch({ url: route.request().url().replace("http://plain.test/", baseURL) }),
    }),
  );
  await visit(page, "http://plain.test/");
  expect(await page.evaluate(() => isSecureContext)).toBe(false);
  await chooseStrategy(page, "honest");
  await button(page, "Share").click();
  await expect(notice(page, "Link copied")).toBeVisible();
  await button(page, "Embed or present…").click();
  await button(page, "Copy: A link that opens as a presentation").click();
  await expect(page.getByRole("dialog")).toContainText("Copied.");
  const secure = await context.newPage();
  await visit(secure);
  expect(await clipboard(secure)).toBe(`${page.url()}&present`);
});

test("copying begins inside the click, as Safari requires", async ({ page }) => {
  await page.addInitScript(() => {
    document.execCommand = () => false;
    for (const name of ["write", "writeText"]) {
      const write = navigator.clipboard[name].bind(navigator.clipboard);
      navigator.clipboard[name] = (data) =>
        window.event?.type === "click"
          ? write(data)
          : Promise.reject(new DOMException("", "NotAllowedError"));
    }
  });
  await visit(page);
  await button(page, "Share").click();
  await expect(notice(page, "Link copied")).toBeVisible();
  expect(await clipboard(page)).toBe(page.url());
});

test("the page does without what Safari 16.4 lacks", async ({ page }) => {
  await page.addInitScript(() => {
    for (const [owner, names] of [
      [URL, "canParse parse"],
      [AbortSignal, "any"],
      [Promise, "withResolvers try"],
      [Object, "groupBy"],
      [Map, "groupBy"],
      [Set.prototype, "union intersection difference isSubsetOf"],
      [Iterator.prototype, "map filter toArray some every find flatMap reduce forEach take drop"],
      [Blob.prototype, "bytes"],
      [Response.prototype, "bytes"],
      [URLSearchParams.prototype, "size"],
      [Element.prototype, "checkVisibility"],
      [HTMLElement.prototype, "showPopover"],
      [CanvasRenderingContext2D.prototype, "reset"],
      [window, "requestIdleCallback scheduler"],
    ])
      for (const name of names.split(" ")) Reflect.deleteProperty(owner, name);
  });
  await page.route("**/ring.json", (route) => route.fulfill({ json: ring(8, { colluders: ["r0"] }) }));
  await visit(page, "./#url=ring.json");
  await expectCount(page, 24, 56);
  await startSweep(page);
  await expect(page.locator(".chart svg").first()).toBeVisible();
});

test("a missing chunk offers a reload that keeps the work", async ({ page }) => {
  await page.route("**/assets/draw-*.js", (route) => route.fulfill({ status: 404 }));
  await visit(page);
  await open(page, ring(8, { colluders: ["r0"] }));
  await expectCount(page, 24, 56);
  await chooseStrategy(page, "honest");
  await startSweep(page);
  await expect(page.getByLabel("Sweep", { exact: true })).toContainText("could not be downloaded");
  await page.unrouteAll();
  await Promise.all([page.waitForEvent("load"), button(page, "Keep my work and reload").click()]);
  await expectCount(page, 20, 56);
  await button(page, "Sweep").click();
  await expect(page.locator(".chart svg").first()).toBeVisible();
});

test("without storage, that reload keeps the work in the address", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "indexedDB"));
  await page.route("**/assets/draw-*.js", (route) => route.fulfill(WEB_PAGE));
  await visit(page);
  await open(page, ring(8, { colluders: ["r0"] }));
  await expectCount(page, 24, 56);
  await startSweep(page);
  await Promise.all([page.waitForEvent("load"), button(page, "Keep my work and reload").click()]);
  await expectCount(page, 24, 56);
});

test("a web page in place of the engine is not blamed on the browser", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.fulfill(WEB_PAGE));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("such as a web page");
});

test("a missing full engine offers a reload that keeps the work", async ({ page }) => {
  let requests = 0;
  await page.route("**/*.wasm", (route) => (requests++ === 0 ? route.continue() : route.fulfill(WEB_PAGE)));
  await page.addInitScript(() => {
    // Stands for a lean engine, whichever way it was built.
    const { exports } = WebAssembly.Module;
    WebAssembly.Module.exports = (module) => exports(module).filter(({ name }) => name !== "engine_save");
  });
  await visit(page);
  await chooseStrategy(page, "honest");
  await choose(page, "Export", "Scenario file");
  await expect(notice(page, "such as a web page")).toBeVisible();
  await page.unrouteAll();
  await Promise.all([page.waitForEvent("load"), button(page, "Keep my work and reload").click()]);
  await expectHonestExample(page);
});

test("a missing script leaves a message", async ({ page }) => {
  await page.route("**/assets/*.js", (route) => route.fulfill({ status: 404 }));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("could not be downloaded");
});

for (const sandbox of ["allow-scripts", "allow-scripts allow-same-origin"]) {
  test(`the page works in a frame with ${sandbox}`, async ({ page, baseURL }) => {
    const frame = await inFrame(page, baseURL, sandbox);
    await expectExample(frame);
    await chooseStrategy(frame, "honest");
    await expectHonestExample(frame);
    await expect(notice(frame, "needs allow-same-origin")).toHaveCount(sandbox === "allow-scripts" ? 1 : 0);
    await button(frame, "Networks").click();
    await frame.locator(".popup").getByText("Generate").click();
    await frame.getByLabel("Model").selectOption("grid");
    await button(frame, "Generate").click();
    await expectCount(frame, 0, 64 * 63);
  });
}

test("a sandboxed frame keeps its link", async ({ page, baseURL }) => {
  await visit(page);
  await chooseStrategy(page, "honest");
  await button(page, "Share").click();
  await expect(page).toHaveURL(/#s=/);
  const frame = await inFrame(page, `${baseURL}${new URL(page.url()).hash}&embed`, "allow-scripts");
  await expectHonestExample(frame);
  await expect(button(frame, "Share")).toBeHidden();
});

test("a frame without scripts says what it needs", async ({ page, baseURL }) => {
  const frame = await inFrame(page, baseURL, "");
  await expect(frame.locator("noscript p")).toBeVisible();
  await expect(frame.locator("noscript p")).toContainText("needs allow-scripts");
});
