// Selenium's published types leave this module out.
declare module "selenium-webdriver/net/portprober" {
  export function findFreePort(): Promise<number>;
}
