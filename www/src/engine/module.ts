import { MissingFile, reportMissing } from "./download";
import type { Build, Method, Topology } from "./messages";
import lean from "./pkg/lean_bg.wasm?url";
import full from "./pkg/waylay_bg.wasm?url";

const UNSUPPORTED =
  "This browser cannot run Waylay's engine, which needs WebAssembly with SIMD, and web workers. " +
  "Use Safari 16.4, Chrome or Edge 111, Firefox 121 or later, with WebAssembly turned on.";

const compiled = new Map<Build, Promise<WebAssembly.Module>>();

/** Once it is there it takes every job, since the lean build is made to be small and not to be fast. */
let fullBuild: Loaded | undefined;

const WASM_MAGIC = [0x00, 0x61, 0x73, 0x6d];

async function download(address: string): Promise<ArrayBuffer> {
  const response = await fetch(address).catch(() => undefined);
  const bytes = response?.ok ? await response.arrayBuffer().catch(() => undefined) : undefined;
  const failure = "Waylay's WebAssembly engine could not be downloaded";
  if (!bytes)
    throw new MissingFile(response?.ok === false ? `${failure} (HTTP ${response.status})` : failure);
  // Many hosts answer for a missing file with a page of HTML, and so do the login pages of networks.
  const start = new Uint8Array(bytes);
  if (WASM_MAGIC.some((byte, index) => start[index] !== byte))
    throw new MissingFile(`${failure}: the server sent something else, such as a web page, in its place`);
  return bytes;
}

async function compile(address: string): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object" || typeof Worker !== "function") throw new Error(UNSUPPORTED);
  const bytes = await download(address);
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    throw new Error(UNSUPPORTED, { cause });
  }
}

/** A build of the engine, compiled once for all workers. Rejects with a message for the user. */
export function engineModule(build: Build): Promise<WebAssembly.Module> {
  const module = compiled.get(build) ?? compile({ lean, full }[build]);
  compiled.set(build, module);
  module.then(
    (ready) => {
      if (build === "full") fullBuild = { build, module: ready };
    },
    () => compiled.delete(build),
  );
  return module;
}

export interface Loaded {
  build: Build;
  module: WebAssembly.Module;
}

const byMethod = new Map<Method, Loaded>();

/** The lean build has what a first result needs, by distance. The full one is fetched later. */
export async function loadFor(method: Method, graph?: Topology): Promise<Loaded> {
  if (graph?.policy) return { build: "full", module: await engineModule("full").catch(reportMissing) };
  const exported = WebAssembly.Module.exports(await engineModule("lean"));
  const build = exported.some(({ name }) => name === `engine_${method}`) ? "lean" : "full";
  const loaded: Loaded = { build, module: await engineModule(build).catch(reportMissing) };
  byMethod.set(method, loaded);
  return loaded;
}

/** The build for a job, if that takes no waiting. */
export function readyFor(method: Method, graph?: Topology): Loaded | undefined {
  return fullBuild ?? (graph?.policy ? undefined : byMethod.get(method));
}
