/** The database as other releases of the page use it. */

import { readJson } from "./helpers";

export const V1_AUTOSAVE = readJson("tests/fixtures/v1-classroom.autosave.json");

/** A tab with a connection like the first release's, which stays open whatever other tabs ask for. */
export async function openOldTab(context) {
  const tab = await context.newPage();
  await tab.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await tab.goto("./blank");
  await tab.evaluate(async () => {
    window.settled = (request) =>
      new Promise((done) => request.addEventListener("success", () => done(request.result)));
    const request = indexedDB.open("waylay", 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("entries", { keyPath: "id" });
      request.result.createObjectStore("parts");
    };
    const database = await settled(request);
    window.database = database;
    window.store = (name) => database.transaction(name, "readwrite").objectStore(name);
  });
  return tab;
}

/** Saves the autosave fixture as the first release does, with these changes to its entry and set-up. */
export function saveAsVersion1(tab, entry = {}, setup = {}) {
  const draft = {
    ...V1_AUTOSAVE,
    entry: { ...V1_AUTOSAVE.entry, ...entry },
    setup: { ...V1_AUTOSAVE.setup, ...setup },
  };
  return tab.evaluate(async ({ entry, names, links, positions, setup }) => {
    const parts = { names, links: Uint32Array.from(links), positions: Float64Array.from(positions), setup };
    for (const [part, value] of Object.entries(parts)) store("parts").put(value, [entry.id, part]);
    await settled(store("entries").put(entry));
  }, draft);
}

/** Saves the fixture with costs as the release that brought them does. */
export function saveAsVersion2(tab) {
  return tab.evaluate(async ({ entry, names, links, costs, positions, setup }) => {
    const [ends, amounts] = [links, costs].map((numbers) => Uint32Array.from(numbers));
    const parts = { names, links: ends, costs: amounts, positions: Float64Array.from(positions), setup };
    for (const [part, value] of Object.entries(parts)) store("parts").put(value, [entry.id, part]);
    await settled(store("parts").put(entry, ["#entry", entry.id]));
  }, readJson("tests/fixtures/v2-costs.autosave.json"));
}

/** Every record of the draft, by field, with arrays as plain ones. */
export function recordsOf(tab, id) {
  return tab.evaluate(async (id) => {
    const [keys, values] = await Promise.all([
      settled(store("parts").getAllKeys()),
      settled(store("parts").getAll()),
    ]);
    const plain = (value) => (ArrayBuffer.isView(value) ? [...value] : value);
    return Object.fromEntries(
      keys.flatMap((key, at) =>
        key.includes(id) ? [[key.find((part) => part !== id), plain(values[at])]] : [],
      ),
    );
  }, id);
}
