/** What homework keeps in this browser. */

import { recall, remember } from "../../ui/preferences";

/** Another release may have written the value, so the caller checks what it needs. */
export function recalled(key: string): unknown {
  try {
    return JSON.parse(recall(`waylay-homework-1 ${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** Whether the browser has kept it. */
export function keep(key: string, value: unknown): boolean {
  const [name, text] = [`waylay-homework-1 ${key}`, JSON.stringify(value)];
  remember(name, text);
  return recall(name) === text;
}
