import {
  button,
  choose,
  chooseStrategy,
  EXAMPLE,
  expect,
  expectStored,
  notice,
  open,
  readJson,
  ring,
  savedScenario,
  test,
  visit,
} from "./helpers";
import { openOldTab, recordsOf, saveAsVersion1 } from "./storage";

const CLASSROOM = readJson("tests/fixtures/v1-classroom.waylay.json");

const draftId = (page) => page.evaluate(() => history.state?.draft);

async function listedTitles(page) {
  await choose(page, "Networks", "Your saved work");
  const titles = page.getByRole("dialog").locator("button.name");
  await expect(titles.first()).toBeVisible();
  return titles.allTextContents();
}

async function expectStrategyStored(page, tab, strategy) {
  await expect.poll(async () => (await recordsOf(tab, await draftId(page))).setup?.strategy).toBe(strategy);
}

test("an autosave of version 1 opens whole", async ({ page, context }) => {
  await saveAsVersion1(await openOldTab(context));
  await visit(page);
  expect(await savedScenario(page)).toEqual(CLASSROOM);
});

test("a tab of the first release cannot reach newer drafts, and its own still open", async ({
  page,
  context,
}) => {
  const old = await openOldTab(context);
  await saveAsVersion1(old);
  await visit(page);
  await chooseStrategy(page, "honest");
  await expectStrategyStored(page, old, "honest");
  // It opens and evicts only what is listed in this store.
  expect(await old.evaluate(() => settled(store("entries").getAll()))).toEqual([]);

  await page.evaluate(() => history.replaceState({ draft: "k1" }, ""));
  await page.reload();
  expect(await savedScenario(page)).toMatchObject({ title: "Week 3", strategy: "honest" });

  await saveAsVersion1(old, { title: "Later", revision: "r2", savedAt: Date.now() }, { title: "Later" });
  await page.reload();
  expect(await savedScenario(page)).toMatchObject({ title: "Week 3", strategy: "honest" });
  expect(await listedTitles(page)).toEqual(["Later", "Week 3"]);
  await button(page, "Later").click();
  expect(await savedScenario(page)).toEqual({ ...CLASSROOM, title: "Later" });
});

test("a later release's draft is neither overwritten, opened nor evicted", async ({ page, context }) => {
  const later = await openOldTab(context);
  await visit(page);
  await chooseStrategy(page, "honest");
  await expectStrategyStored(page, later, "honest");
  const id = await draftId(page);
  await later.evaluate(async (id) => {
    const entry = await settled(store("parts").get(["#entry", id]));
    const features = [...entry.features, "unheardOf"];
    store("parts").put(Uint32Array.of(7), [id, "unheardOf"]);
    const changed = { ...entry, title: "Newer", revision: "later", isTouched: false, features };
    await settled(store("parts").put(changed, ["#entry", id]));
  }, id);
  const before = await recordsOf(later, id);
  for (let copy = 0; copy < 5; copy++)
    await saveAsVersion1(later, { id: `seen${copy}`, isTouched: false, savedAt: Date.now() });

  await chooseStrategy(page, "independent");
  await expectStrategyStored(page, later, "independent");
  await page.evaluate((draft) => history.replaceState({ draft }, ""), id);
  await page.reload();
  await expect(notice(page, "a newer Waylay saved it")).toBeVisible();
  await listedTitles(page);
  await expect(button(page, "Newer")).toBeDisabled();
  expect(await recordsOf(later, id)).toEqual(before);
});

test("of the drafts that were only looked at the last five are kept, and every changed or imported one", async ({
  page,
  context,
}) => {
  const tab = await openOldTab(context);
  const expectSaved = (title) =>
    expect.poll(async () => (await recordsOf(tab, await draftId(page))).setup?.title).toBe(title);
  await visit(page);
  await chooseStrategy(page, "honest");
  await open(page, ring(5));
  await expectSaved("Ring");
  const visited = ["Abilene", "NSFNET", "COST 266", "germany50", "Polska", "AARNet"];
  const ids = [];
  for (const title of visited) {
    await choose(page, "Networks", title);
    await expectSaved(title);
    ids.push(await draftId(page));
  }
  expect(await listedTitles(page)).toEqual([...visited.slice(1).reverse(), "Ring", "ARPANET 1972"]);
  expect(await recordsOf(tab, ids[0])).toEqual({});
});

test("saving goes on after the connection closes, and yields to an upgrade", async ({ page }) => {
  await page.addInitScript(() => {
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...rest) {
      window.firstConnection ??= this;
      return transaction.apply(this, rest);
    };
  });
  const expectSaved = async (strategy) => {
    await chooseStrategy(page, strategy);
    await expect.poll(() => page.evaluate(storedStrategy)).toBe(strategy);
  };
  const storedStrategy = () =>
    new Promise((resolve) => {
      indexedDB.open("waylay").onsuccess = ({ target: { result: database } }) => {
        const request = database
          .transaction("parts")
          .objectStore("parts")
          .get([history.state.draft, "setup"]);
        request.onsuccess = () => resolve(request.result?.strategy);
        database.close();
      };
    });
  await visit(page);
  await page.evaluate(() => firstConnection.close());
  await expectSaved("honest");
  const upgrade = () =>
    new Promise((resolve) => {
      const request = indexedDB.open("waylay", 2);
      request.onblocked = () => resolve("blocked");
      request.onsuccess = () => resolve(request.result.close() ?? "done");
    });
  expect(await page.evaluate(upgrade)).toBe("done");
  await expectSaved("independent");
  await expect(notice(page, "storage is")).toHaveCount(0);
});

test("the page starts while another tab holds the database, and saves once it is free", async ({
  page,
  context,
}) => {
  const old = await openOldTab(context);
  await old.evaluate(
    () => new Promise((done) => indexedDB.open("waylay", 2).addEventListener("blocked", done)),
  );
  await visit(page);
  await expect(notice(page, "close Waylay's other tabs")).toBeVisible();
  await chooseStrategy(page, "honest");
  await old.close();
  await expectStored(page, EXAMPLE.colluders);
});

test("persistent storage is asked for once, after the first change", async ({ page }) => {
  await page.addInitScript(() => {
    window.requests = 0;
    navigator.storage.persist = async () => ++window.requests > 0;
  });
  await visit(page);
  await open(page, ring(8, { colluders: ["r0", "r4"] }));
  await expectStored(page, 2);
  expect(await page.evaluate(() => requests)).toBe(0);
  await chooseStrategy(page, "honest");
  await chooseStrategy(page, "independent");
  await expect.poll(() => page.evaluate(() => requests)).toBe(1);
});
