// WebKitGTK has Safari's engine. Its driver speaks classic WebDriver, and needs a display.

import { By, Key, WebDriver } from "selenium-webdriver";
import { Executor, HttpClient } from "selenium-webdriver/http";
import { findFreePort } from "selenium-webdriver/net/portprober";
import { DriverService } from "selenium-webdriver/remote";
import { type Launch, program, WINDOW } from "./browser";

export const launchWebKit: Launch = async (site) => {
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
    await driver.manage().window().setRect(WINDOW);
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
