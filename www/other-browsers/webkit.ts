// WebKitGTK has Safari's engine. Its driver speaks classic WebDriver, and needs a display.

import { setTimeout } from "node:timers/promises";
import { By, Key, WebDriver } from "selenium-webdriver";
import { Executor, HttpClient } from "selenium-webdriver/http";
import { findFreePort } from "selenium-webdriver/net/portprober";
import { DriverService } from "selenium-webdriver/remote";
import { type Launch, program, WINDOW } from "./browser";

const START_MS = 30_000;

/** The driver waits for ever for a browser that does not come up. */
async function giveUp(): Promise<never> {
  await setTimeout(START_MS, undefined, { ref: false });
  throw new Error(`WebKit did not start within ${START_MS / 1000} s.`);
}

const launchOnce: Launch = async (site) => {
  const port = await findFreePort();
  const service = new DriverService(program("WEBKIT_DRIVER"), {
    loopback: true,
    port,
    args: [`--port=${port}`, "--host=127.0.0.1"],
  });
  const driver = WebDriver.createSession(new Executor(new HttpClient(await service.start())), {
    proxy: { proxyType: "manual", httpProxy: site.host, sslProxy: site.host, noProxy: [site.hostname] },
  });
  try {
    await Promise.race([driver.manage().window().setRect(WINDOW), giveUp()]);
  } catch (error) {
    await service.kill();
    throw error;
  }
  const element = (selector: string) => driver.findElement(By.css(selector));
  return {
    visit: (address) => driver.get(address),
    reload: () => driver.navigate().refresh(),
    click: (selector) => element(selector).click(),
    typeAndEnter: (selector, text) => element(selector).sendKeys(text, Key.ENTER),
    paste: (selector) => element(selector).sendKeys(Key.chord(Key.CONTROL, "v")),
    chooseFile: (selector, path) => element(selector).sendKeys(path),
    evaluate: (script, argument = "") => driver.executeScript(script, argument),
    screenshot: async () => Buffer.from(await driver.takeScreenshot(), "base64"),
    close: () => driver.quit().finally(() => service.kill()),
  };
};

/** A start fails now and then, before any page is loaded, so a second try hides no fault of the page. */
export const launchWebKit: Launch = (site) => launchOnce(site).catch(() => launchOnce(site));
