import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

/**
 * Safari 16.4 is the first with the engine's SIMD; the others are the first with `color-mix` and `:has`.
 * Newer syntax and CSS are rewritten for them, and `lib` in tsconfig.json leaves out newer built-ins.
 */
const OLDEST_BROWSERS = ["safari16.4", "ios16.4", "chrome111", "edge111", "firefox121"];

const renamePage: Plugin = {
  name: "rename-page",
  enforce: "post",
  generateBundle(_, bundle) {
    bundle["index.html"].fileName = "waylay-offline.html";
  },
};

const zoomWithoutTransitions: Plugin = {
  name: "zoom-without-transitions",
  enforce: "pre",
  resolveId: (name, importer) =>
    ["d3-transition", "d3-interpolate"].includes(name) && importer?.includes("d3-zoom")
      ? fileURLToPath(new URL("src/canvas/noTransitions.ts", import.meta.url))
      : undefined,
};

/** The mode "offline" adds to the site one HTML file that holds everything, engine and workers included. */
export default defineConfig(({ mode }) => ({
  // Relative addresses let the site work under any sub-path.
  base: "./",
  plugins: [zoomWithoutTransitions, ...(mode === "offline" ? [viteSingleFile(), renamePage] : [])],
  build: { outDir: "../dist", emptyOutDir: mode !== "offline", target: OLDEST_BROWSERS },
}));
