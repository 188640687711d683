import { afterEach, vi } from "vitest";
import { reset } from "./helpers";

vi.hoisted(() => {
  vi.stubGlobal("navigator", { hardwareConcurrency: 2 });
  vi.stubGlobal("location", new URL("http://localhost/"));
  vi.stubGlobal("matchMedia", () => ({ matches: false, addEventListener: () => undefined }));
  vi.stubGlobal("requestAnimationFrame", () => 0);
  vi.stubGlobal("cancelAnimationFrame", () => undefined);
});
vi.mock("../src/engine/worker?worker&inline", async () => ({
  default: (await import("./fakeWorker")).FakeWorker,
}));
vi.mock("../src/engine/module", () => ({ readyFor: () => ({ build: "full", module: undefined }) }));

afterEach(reset);
