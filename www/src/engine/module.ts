import type { Build, Method } from "./messages";
import lean from "./pkg/lean_bg.wasm?url";
import full from "./pkg/waylay_bg.wasm?url";

const UNSUPPORTED =
  "This browser cannot run Waylay's engine, which needs WebAssembly with SIMD, and web workers. " +
  "Use a current Chrome, Edge, Firefox or Safari, with WebAssembly turned on.";

const compiled = new Map<Build, Promise<WebAssembly.Module>>();

async function compile(address: string): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object" || typeof Worker !== "function") throw new Error(UNSUPPORTED);
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) {
    throw new Error(
      "Waylay's WebAssembly engine could not be downloaded. Check the connection, and try again.",
    );
  }
  const bytes = await response.arrayBuffer();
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
  module.catch(() => compiled.delete(build));
  return module;
}

export interface Loaded {
  build: Build;
  module: WebAssembly.Module;
}

const byMethod = new Map<Method, Loaded>();

/** The lean build has what a first result needs. The full one is fetched later. */
export async function loadFor(method: Method): Promise<Loaded> {
  const exported = WebAssembly.Module.exports(await engineModule("lean"));
  const build = exported.some(({ name }) => name === `engine_${method}`) ? "lean" : "full";
  const loaded: Loaded = { build, module: await engineModule(build) };
  byMethod.set(method, loaded);
  return loaded;
}

/** What `loadFor` gave before, if it has been asked. */
export function readyFor(method: Method): Loaded | undefined {
  return byMethod.get(method);
}
