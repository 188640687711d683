// Stock Firefox speaks WebDriver BiDi itself, so it needs no geckodriver, which Debian lacks.

import puppeteer from "puppeteer-core";
import { type Launch, program, WINDOW } from "./browser";

const NO_BACKGROUND_TRAFFIC = {
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "network.trr.mode": 5,
  "toolkit.telemetry.enabled": false,
};

export const launchFirefox: Launch = async (site) => {
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: program("FIREFOX"),
    defaultViewport: WINDOW,
    extraPrefsFirefox: {
      ...NO_BACKGROUND_TRAFFIC,
      "network.proxy.type": 1,
      "network.proxy.http": site.hostname,
      "network.proxy.http_port": Number(site.port),
      "network.proxy.ssl": site.hostname,
      "network.proxy.ssl_port": Number(site.port),
      "network.proxy.allow_bypass": false,
      "network.proxy.failover_direct": false,
    },
  });
  const page = await browser.newPage();
  return {
    async visit(address) {
      await page.goto(address);
    },
    async reload() {
      await page.reload();
    },
    click: (selector) => page.click(selector),
    async typeAndEnter(selector, text) {
      await page.type(selector, text);
      await page.keyboard.press("Enter");
    },
    async paste(selector) {
      await page.focus(selector);
      await page.keyboard.down("Control");
      await page.keyboard.press("v");
      await page.keyboard.up("Control");
    },
    async chooseFile(selector, path) {
      const element = await page.locator(selector).waitHandle();
      await (await element.toElement("input")).uploadFile(path);
    },
    evaluate: (script, argument = "") => page.evaluate(script, argument),
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
};
