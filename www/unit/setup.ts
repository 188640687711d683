import { beforeEach, vi } from "vitest";
import { newWorkspace, savedFiles } from "./helpers";

vi.hoisted(() => {
  vi.stubGlobal("navigator", { hardwareConcurrency: 2, clipboard: { write: async () => undefined } });
  vi.stubGlobal("ClipboardItem", class {});
  vi.stubGlobal("location", new URL("http://localhost/"));
  vi.stubGlobal("window", Object.assign(globalThis, { top: globalThis }));
});
vi.mock("../src/engine/worker?worker&inline", async () => ({
  default: (await import("./fakeWorker")).FakeWorker,
}));
vi.mock("../src/engine/module", () => ({ readyFor: () => ({ build: "full", module: undefined }) }));
vi.mock("../src/ui/download", () => ({
  saveFile: (name: string, content: Blob) => savedFiles.push({ name, content }),
}));

beforeEach(newWorkspace);
