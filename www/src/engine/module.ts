import address from "./pkg/waylay_bg.wasm?url";

const UNSUPPORTED =
  "This browser cannot run Waylay's engine, which needs WebAssembly with SIMD, and web workers. " +
  "Use a current Chrome, Edge, Firefox or Safari, with WebAssembly turned on.";

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object" || typeof Worker !== "function") throw new Error(UNSUPPORTED);
  const response = await fetch(address).catch(() => undefined);
  if (!response?.ok) {
    throw new Error(
      "Waylay's WebAssembly engine could not be downloaded. Check the connection, then reload.",
    );
  }
  const bytes = await response.arrayBuffer();
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    throw new Error(UNSUPPORTED, { cause });
  }
}

/** The engine, compiled once for all workers. Rejects with a message for the user. */
export function engineModule(): Promise<WebAssembly.Module> {
  compiled ??= compile();
  return compiled;
}
