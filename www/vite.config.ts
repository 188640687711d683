import { defineConfig, type Plugin } from "vite";
import { viteSingleFile } from "vite-plugin-singlefile";

const renamePage: Plugin = {
  name: "rename-page",
  enforce: "post",
  generateBundle(_, bundle) {
    bundle["index.html"].fileName = "waylay-offline.html";
  },
};

/** The mode "offline" adds to the site one HTML file that holds everything, engine and workers included. */
export default defineConfig(({ mode }) => ({
  // Relative addresses let the site work under any sub-path.
  base: "./",
  plugins: mode === "offline" ? [viteSingleFile(), renamePage] : [],
  build: { outDir: "../dist", emptyOutDir: mode !== "offline", target: "es2022" },
}));
