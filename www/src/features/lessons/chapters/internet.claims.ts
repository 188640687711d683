import { expect } from "vitest";
import { answer, type Claims, counted, node, route, routes } from "../../../../unit/claims";
import { workspace } from "../../../../unit/helpers";
import type { Setup } from "../../../engine/pkg/waylay";
import { indexOfLink } from "../../../workspace/edits";
import { fateOf } from "../../../workspace/routes";
import { cycleRelationships } from "../../policy/mode";

/** A router's offers in its first table, each as its path and what became of it. */
async function offers(router: string, change: Setup<number> = {}): Promise<string[]> {
  const { names, target } = workspace.scenario;
  workspace.editor.editSetup(change);
  const asking = workspace.tasks.query("offers", () => ({
    solved: workspace.routes.solved.value,
    router: node(router),
    target: target.value ?? 0,
  }));
  const [table] = await answer(() => asking.answer.value);
  return table.offers.map(
    ({ from, path, standing }) =>
      `${(path.length > 0 ? path : [from]).map((at) => names.value[at]).join(" ")}: ${standing.kind}`,
  );
}

function makePeers(a: string, b: string): void {
  cycleRelationships(workspace, [indexOfLink(workspace.scenario.doc.value, [node(a), node(b)])]);
}

async function share(change: Setup<number>): Promise<number> {
  const { intercepted, pairs, lost } = await counted(change);
  expect(lost).toBe(0);
  return intercepted / pairs;
}

export default {
  async "money-first"() {
    expect((await offers("m")).slice(0, 2)).toEqual(["n k t: chosen", "v t: dearer"]);
    expect(await route({ source: node("s") })).toBe("s m n k t");
    expect(await route({ source: node("k"), target: node("v") })).toBe("k n m v");
    expect(await offers("k")).toEqual(["n m v: chosen", "t: withheld"]);
    makePeers("m", "n");
    expect((await offers("m", { target: node("t") })).slice(0, 2)).toEqual(["v t: chosen", "n k t: longer"]);
  },
  async hijack() {
    expect(await routes()).toMatchObject({ lost: "B d e f s u v x", escapes: "A c" });
    expect((await answer(() => workspace.timeline.recordedRounds.value)).liesFrom).toBe(6);
    expect((await offers("B")).slice(0, 2)).toEqual(["e x: chosen", "A c t: dearer"]);
    expect((await offers("A")).slice(0, 2)).toEqual(["c t: chosen", "d x: later"]);
    expect((await routes({ strategy: "honest" })).escapes).toBe("A B c d e f s u v");
    expect(await routes({ strategy: "hijack", colluders: [node("v")] })).toMatchObject({
      lost: "B e f s v",
      escapes: "A c d u x",
    });
  },
  async youtube() {
    expect((await routes()).escapes).toBe("");
    expect(await route({ source: node("US viewer") })).toBe("US viewer US carrier PCCW Pakistan Telecom");
    expect((await routes({ strategy: "hijack" })).lost).toBe("Asian viewer PCCW Pakistan Telecom");
    expect((await routes({ strategy: "sub-prefix-hijack", validators: [node("PCCW")] })).lost).toBe(
      "Pakistan Telecom",
    );
  },
  async "route-leak"() {
    expect(await offers("e", { strategy: "honest" })).toEqual([
      "B A c t: chosen",
      "x: withheld",
      "s: withheld",
    ]);
    expect((await offers("e", { strategy: "leak" }))[0]).toBe("x d A c t: chosen");
    expect(await routes()).toMatchObject({ won: "B e f s v", lost: "" });
    expect(await route({ source: node("v") })).toBe("v f B e x d A c t");
    makePeers("e", "x");
    expect((await routes()).won).toBe("e s");
  },
  async "way-out"() {
    expect(await routes()).toMatchObject({ won: "A B c d f s v", escapes: "e", lost: "" });
    expect(await offers("e")).toContain("x e t: refused");
    expect(await route({ source: node("s") })).toBe("s c A B f x e t");
    expect(await routes({ strategy: "sub-prefix-hijack" })).toMatchObject({ won: "", escapes: "" });
    expect((await routes({ strategy: "leak" })).won).toBe("f v");
  },
  async "origin-validation"() {
    expect((await routes()).lost).toBe("x");
    expect(fateOf((await routes({ validators: [node("s")] })).view, node("s"))).toBe("cut-off");
    const validators = [node("d"), node("e")];
    expect((await routes({ validators, strategy: "forged-origin" })).lost).toBe("B d e f s u v x");
    expect(await routes({ check: "links" })).toMatchObject({ lost: "", won: "" });
    expect((await routes({ strategy: "leak" })).won).toBe("B e f s v");
    expect((await routes({ check: "policy" })).won).toBe("");
  },
  async "tenth-by-policy"() {
    const { colluders, graph } = workspace.scenario;
    expect([colluders.value.length, graph.value.nodes]).toEqual([18, 10_000]);
    expect(await share({ strategy: "honest" })).toBeLessThan(0.012);
    expect(await share({ strategy: "cut-path" })).toBeGreaterThan(0.5);
    expect(await share({ strategy: "leak" })).toBeGreaterThan(0.2);
    expect(await share({ strategy: "more-specific" })).toBeGreaterThan(0.95);
  },
} satisfies Claims;
