/** As much of a browser tab as the page uses: an address with its history, and storage. */

import { vi } from "vitest";
import "fake-indexeddb/auto";

function storage(): Pick<Storage, "getItem" | "setItem"> {
  const items = new Map<string, string>();
  return { getItem: (key) => items.get(key) ?? null, setItem: (key, value) => void items.set(key, value) };
}

export interface FakeTab {
  /** Back and Forward, where there is such an entry. */
  go: (by: number) => void;
  followLink: (fragment: string) => void;
  /** Becomes a new tab on the page's bare address. */
  openAnew: () => void;
}

export function installTab(): FakeTab {
  const events = new EventTarget();
  const address = new URL("http://localhost/");
  let entries = [{ href: address.href, state: null as unknown }];
  let at = 0;
  const replaceState = (state: unknown, _: string, href = address.href): void => {
    entries[at] = { href, state: structuredClone(state) };
    address.href = href;
  };
  const pushState = (state: unknown, title: string, href: string): void => {
    entries.length = ++at;
    replaceState(state, title, href);
  };
  const globals = {
    location: address,
    history: {
      replaceState,
      pushState,
      get state() {
        return entries[at].state;
      },
    },
    addEventListener: events.addEventListener.bind(events),
    sessionStorage: storage(),
    localStorage: storage(),
    document: { createElement: () => ({ getContext: () => null }), querySelector: () => null },
    requestAnimationFrame: () => 0,
    cancelAnimationFrame: () => undefined,
  };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  return {
    go(by) {
      if (!entries[at + by]) return;
      at += by;
      address.href = entries[at].href;
      events.dispatchEvent(new Event("popstate"));
    },
    followLink(fragment) {
      pushState(null, "", `http://localhost/#${fragment}`);
      events.dispatchEvent(new Event("popstate"));
    },
    openAnew() {
      [entries, at] = [[], 0];
      replaceState(null, "", "http://localhost/");
      vi.stubGlobal("sessionStorage", storage());
    },
  };
}

/** Resolves once the page has closed its connection, and the next will find no drafts. */
export function clearDrafts(): Promise<unknown> {
  return new Promise((done) => indexedDB.deleteDatabase("waylay").addEventListener("success", done));
}
