/** Markdown is loaded when a text first needs it. */

import { lazy } from "../../ui/lazy";

export const LazyMarkdown = lazy(async () => (await import("./Markdown")).Markdown);
