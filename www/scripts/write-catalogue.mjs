// Writes the engine's constants as a module, so that the page has them before the engine has loaded.

import { readFileSync, writeFileSync } from "node:fs";
import { catalogue, initSync } from "../src/engine/pkg/waylay.js";

const folder = new URL("../src/engine/pkg/", import.meta.url);
initSync({ module: readFileSync(new URL("waylay_bg.wasm", folder)) });
writeFileSync(
  new URL("catalogue.ts", folder),
  `import type { Catalogue } from "./waylay";\n\nexport const CATALOGUE: Catalogue = ${JSON.stringify(catalogue())};\n`,
);
