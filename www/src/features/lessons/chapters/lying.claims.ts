import { expect } from "vitest";
import { type Claims, counted, node, played, route, routes } from "../../../../unit/claims";
import { workspace } from "../../../../unit/helpers";

export default {
  async detour() {
    expect(await routes()).toMatchObject({ lies: { Ukraine: [1, 3] }, lost: "" });
    expect(await route()).toMatch(/^Texas Chicago Ukraine .* UK$/);
    expect(await route({ strategy: "honest" })).toBe("Texas Virginia New York London UK");
  },
  async "one-liar"() {
    expect(await routes()).toMatchObject({
      lies: { x: [3, 5] },
      beliefs: { c: 4, u: 3 },
      won: "p q r",
      lost: "",
    });
    expect(await route()).toMatch(/^q x s x .*s u b a z$/);
  },
  async "black-hole"() {
    const { lies, beliefs, lost } = await routes();
    expect([lies.x, beliefs.u, lost]).toEqual([[2, 5], 3, "p q r s x"]);
  },
  async failure() {
    expect(await routes()).toMatchObject({ lies: { x: [3, 5] }, lost: "" });
    expect((await played()).lost).toBe("p q r s u x");
    const honest = await played({ strategy: "honest" });
    expect([honest.lost, honest.rounds.at(-1)]).toEqual(["", expect.stringContaining("u8>s s7>x x6>q q5>c")]);
  },
  async chain() {
    expect(await routes()).toMatchObject({ lies: { x: [1, 5], y: [1, 3], z: [1, 1] }, won: "s", lost: "" });
    const together = (await counted()).intercepted;
    expect((await counted({ strategy: "optimal" })).intercepted).toBe(together);
    expect(await routes({ strategy: "independent" })).toMatchObject({
      lies: { x: [3, 5] },
      beliefs: { u: 3 },
      won: "",
    });
  },
  async "two-hubs"() {
    const seenBy = async (...hubs: string[]): Promise<number> =>
      (await counted({ colluders: hubs.map(node) })).intercepted;
    expect([await seenBy("p"), await seenBy("q"), await seenBy("p", "q")]).toEqual([18, 18, 90]);
  },
  async "no-loops"() {
    const { lies, won, view } = await routes();
    expect([lies.e, won, view.cycle]).toEqual([[4, 5], "f", undefined]);
  },
  async "a-tenth"() {
    expect(workspace.scenario.colluders.value).toHaveLength(18);
    const [together, honest] = [await counted(), await counted({ strategy: "honest" })];
    expect(honest.intercepted / honest.pairs).toBeLessThan(0.01);
    expect(Math.abs(together.intercepted / together.pairs - 0.1)).toBeLessThan(0.02);
  },
  async challenge() {
    expect([workspace.scenario.graph.value.nodes, (await counted()).intercepted]).toEqual([37, 0]);
  },
} satisfies Claims;
