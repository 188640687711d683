// What a visitor does and sees, the same in every browser.

import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import type { Browser } from "./browser";

/** The headline's exact count, such as "126 of 380". */
export function count(browser: Browser): Promise<string | undefined> {
  return browser.evaluate(() => {
    const { intercepted, pairs } = document.querySelector<HTMLElement>("[data-testid=result]")?.dataset ?? {};
    return pairs && `${intercepted} of ${pairs}`;
  });
}

export const expectCount = (browser: Browser, text: string) => expect.poll(() => count(browser)).toBe(text);

export const address = (browser: Browser) => browser.evaluate(() => location.href);

export const notices = (browser: Browser) =>
  browser.evaluate(() =>
    Array.from(document.querySelectorAll("[data-testid=notice]"), (notice) => notice.textContent).join("\n"),
  );

/** Waits for the control with this label or text, and gives a selector for it, since CSS cannot match text. */
async function control(browser: Browser, name: string): Promise<string> {
  const mark = (wanted: string) => {
    const found = Array.from(document.querySelectorAll<HTMLElement>("button, input")).find(
      (element) =>
        element.getClientRects().length > 0 && (element.ariaLabel ?? element.textContent)?.trim() === wanted,
    );
    found?.setAttribute("data-control", wanted);
    return found !== undefined;
  };
  await expect.poll(() => browser.evaluate(mark, name), { message: `no control "${name}"` }).toBe(true);
  return `[data-control="${name}"]`;
}

export async function press(browser: Browser, name: string): Promise<void> {
  await browser.click(await control(browser, name));
}

export async function openRing(browser: Browser): Promise<void> {
  await browser.chooseFile("[data-testid=open]", fileURLToPath(new URL("ring.txt", import.meta.url)));
  await expectCount(browser, "0 of 380");
}

export async function markColluder(browser: Browser, name: string): Promise<void> {
  await browser.typeAndEnter(await control(browser, "Find a node"), name);
  await press(browser, "Colluder");
}

/** Notes which event is being handled whenever the page begins a write to the clipboard. */
export function watchClipboard(browser: Browser): Promise<void> {
  return browser.evaluate(() => {
    const write = navigator.clipboard.write.bind(navigator.clipboard);
    navigator.clipboard.write = async (items) => {
      const during = window.event?.type;
      await write(items);
      document.body.dataset.copiedDuring = during;
    };
  });
}

/** The event in which a successful write began. */
export const copiedDuring = (browser: Browser) => browser.evaluate(() => document.body.dataset.copiedDuring);

/** Pastes into a field of its own, because a script may not read the clipboard unasked. */
export async function expectClipboard(browser: Browser, text: string): Promise<void> {
  await browser.evaluate(() => {
    document.body.insertAdjacentHTML("beforeend", '<textarea id="pasted" style="position: fixed; top: 0">');
  });
  await browser.paste("#pasted");
  const pasted = () => document.querySelector<HTMLTextAreaElement>("#pasted")?.value;
  await expect.poll(() => browser.evaluate(pasted)).toBe(text);
}

/** How many colluders the current draft has in the browser's store. */
export function storedColluders(browser: Browser): Promise<number | undefined> {
  return browser.evaluate(
    () =>
      new Promise<number | undefined>((resolve) => {
        const opening = indexedDB.open("waylay");
        opening.onsuccess = () => {
          const parts = opening.result.transaction("parts").objectStore("parts");
          const setup = parts.get([history.state?.draft ?? "", "setup"]);
          setup.onsuccess = () => resolve(setup.result?.colluders?.length);
          opening.result.close();
        };
      }),
  );
}
