import { readdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import {
  button,
  choose,
  chooseStrategy,
  downloaded,
  EXAMPLE,
  expect,
  expectCount,
  expectExample,
  expectHonestExample,
  expectStored,
  find,
  notice,
  open,
  readJson,
  result,
  ring,
  savedScenario,
  shareLink,
  test,
  visit,
} from "./helpers";

function fragment(bytes) {
  const data = deflateSync(bytes).toString("base64url");
  return `#s=1.${data.length}.${data}`;
}

const THEIRS = fragment(JSON.stringify(ring(8, { colluders: ["r0"] })));

async function makeOwnWork(page) {
  await visit(page);
  await open(page, ring(20));
  await expectCount(page, 0, 380);
  await find(page, "r0");
  await button(page, "Colluder").click();
  await expectStored(page, 1);
}

// These fixtures stand for what users have stored. Never change one; add more with each new version.
for (const name of readdirSync("tests/fixtures").filter((file) => file.endsWith(".waylay.json"))) {
  test(`${name} opens whole, as a file and as a link`, async ({ page }) => {
    const path = `tests/fixtures/${name}`;
    await visit(page, `./${readFileSync(path.replace(".waylay.json", ".link"), "utf8").trim()}`);
    expect(await savedScenario(page)).toEqual(readJson(path));
    await choose(page, "Networks", "New network");
    await page.getByTestId("open").setInputFiles(path);
    await expect(notice(page, "Opened")).toBeVisible();
    await visit(page, await shareLink(page));
    expect(await savedScenario(page)).toEqual(readJson(path));
  });
}

test("a backbone's link is short, and a long link comes with the file", async ({ page }) => {
  await visit(page);
  await choose(page, "Networks", "germany50");
  await expectCount(page, 0, 2450);
  expect((await shareLink(page)).length).toBeLessThan(2000);
  await open(page, ring(1000));
  await expectCount(page, 0, 999_000);
  await shareLink(page);
  await expect(notice(page, "mail and chat may cut it")).toBeVisible();
  expect(JSON.parse(await downloaded(page, () => button(page, "Save as a file").click())).nodes).toHaveLength(
    1000,
  );
});

test("a link, even an edited one, leaves the visitor's work alone", async ({ page, context }) => {
  await makeOwnWork(page);
  const other = await context.newPage();
  await visit(other, `./${THEIRS}`);
  await chooseStrategy(other, "honest");
  await expectStored(other, 1);
  await other.reload();
  await expectCount(other, 20, 56);
  await page.reload();
  await expectCount(page, 126, 380);

  await page.goto(`./${THEIRS}`);
  await expectCount(page, 24, 56);
  await chooseStrategy(page, "honest");
  await expectCount(page, 20, 56);
  await page.goBack();
  await expectCount(page, 24, 56);
  await page.goBack();
  await expectCount(page, 126, 380);
  const fresh = await context.newPage();
  await visit(fresh);
  await expectCount(fresh, 126, 380);
});

test("a new visit opens what was last on screen, and the work before it is kept", async ({ page }) => {
  await visit(page);
  await chooseStrategy(page, "honest");
  await expectStored(page, EXAMPLE.colluders);
  await page.goto(`./${THEIRS}`);
  await expectCount(page, 24, 56);
  await chooseStrategy(page, "honest");
  await expectStored(page, 1);
  const fresh = await page.context().newPage();
  await visit(fresh);
  await expectCount(fresh, 20, 56);
  await choose(fresh, "Networks", "Your saved work");
  await button(fresh, "ARPANET 1972").click();
  await expectHonestExample(fresh);
  await expect(async () => {
    const later = await page.context().newPage();
    await visit(later);
    await expect(result(later)).toHaveAttribute("data-intercepted", `${EXAMPLE.honest}`, { timeout: 1000 });
  }).toPass();
});

test("two tabs on the same work both keep theirs", async ({ page, context }) => {
  await makeOwnWork(page);
  const other = await context.newPage();
  await visit(other);
  for (const [tab, name] of [
    [page, "r1"],
    [other, "r0"],
  ]) {
    await find(tab, name);
    await button(tab, "Colluder").click();
    await expectStored(tab, name === "r1" ? 2 : 0);
  }
  await Promise.all([page.reload(), other.reload()]);
  await expectCount(page, 160, 380);
  await expectCount(other, 0, 380);
  await choose(other, "Networks", "Your saved work");
  await expect(other.getByRole("dialog").getByRole("listitem")).toHaveCount(2);
});

test("a large network survives a reload", async ({ page }) => {
  await visit(page);
  const size = 120_000;
  const star = {
    ...ring(size, { colluders: ["r0"] }),
    links: Array.from({ length: size - 1 }, (_, leaf) => ["r0", `r${leaf + 1}`]),
  };
  await open(page, star);
  await expectStored(page, 1);
  await page.reload();
  await expectCount(page, size * (size - 1), size * (size - 1));
});

for (const [state, breakStore] of Object.entries({
  blocked: () => Object.defineProperty(window, "indexedDB", { get: () => [].missing.property }),
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  },
})) {
  test(`a ${state} store gets a notice`, async ({ page }) => {
    await page.addInitScript(breakStore);
    await visit(page);
    await chooseStrategy(page, "honest");
    await expect(notice(page, `storage is ${state}`)).toBeVisible();
    await expectExample(page);
  });
}

test("a bad link says what is wrong with it", async ({ page }) => {
  await visit(page, `./${THEIRS.slice(0, -20)}`);
  await expect(notice(page, "cut short")).toBeVisible();
  const altered = THEIRS.slice(0, 60) + (THEIRS[60] === "A" ? "B" : "A") + THEIRS.slice(61);
  const bomb = fragment(Buffer.alloc(270 * 2 ** 20, " "));
  for (const [link, words] of [
    [altered, "altered"],
    [THEIRS.replace("s=1", "s=2"), "newer Waylay"],
    [bomb, "256 MB"],
  ]) {
    await page.goto(`./${link}`);
    await expect(notice(page, words)).toBeVisible();
    await expectExample(page);
  }
});

test("a presentation hides the editing tools and steps by arrow keys", async ({ page }) => {
  await visit(page);
  await button(page, "Present").click();
  await expect(button(page, "Draw")).toBeHidden();
  await expect(button(page, "Play")).toBeEnabled();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(page.getByTestId("position")).toContainText("round 1 of");
  await page.keyboard.press("Escape");
  await expect(button(page, "Draw")).toBeVisible();
});

test("an embedded scenario is live and stores nothing", async ({ page, baseURL }) => {
  const body = `<iframe src="${baseURL}${THEIRS}&embed" width="900" height="560"></iframe>`;
  await page.route("**/course", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("./course");
  const frame = page.frameLocator("iframe");
  await chooseStrategy(frame, "honest");
  await expectCount(frame, 20, 56);
  await expect(button(frame, "Share")).toBeHidden();
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});

test("the single file is offered, and works from disk with no network", async ({ page, context }) => {
  await visit(page);
  const offered = await downloaded(page, () => choose(page, "Export", "Waylay itself"));
  expect(offered.equals(readFileSync("../dist/waylay-offline.html"))).toBe(true);
  // The online page may still be fetching its full engine.
  await page.goto("about:blank");
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await context.setOffline(true);
  await visit(page, pathToFileURL(resolve("../dist/waylay-offline.html")).href);
  await open(page, ring(2000, { colluders: ["r0"] }));
  await expect(result(page)).toHaveAttribute("data-pairs", "3998000");
  await expect(page.locator("canvas.backdrop")).toBeVisible();
  await shareLink(page);
  expect(requests.filter((address) => !/^(blob|data):|offline\.html$/.test(address))).toEqual([]);
});

test("a link whose nodes have no places is laid out on a first visit", async ({ page }) => {
  const scenario = {
    waylay: 1,
    nodes: [..."abc"].map((name) => ({ name })),
    links: [
      ["a", "b"],
      ["b", "c"],
    ],
    colluders: ["b"],
  };
  const data = deflateSync(JSON.stringify(scenario)).toString("base64url");
  await visit(page, `./#s=1.${data.length}.${data}`);
  await expectCount(page, 6, 6);
  const { nodes } = await savedScenario(page);
  expect(new Set(nodes.map(({ x, y }) => `${x} ${y}`)).size).toBe(3);
});
