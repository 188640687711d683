import { expect } from "vitest";
import { answer, type Claims, counted, node, routes } from "../../../../unit/claims";
import { workspace } from "../../../../unit/helpers";

export default {
  async monitor() {
    const { lies, view } = await routes();
    expect([lies.x, view.alarms]).toEqual([[1, 5], [{ monitor: node("u"), believes: 3, knows: 4 }]]);
    expect((await routes({ monitors: [node("v")] })).view.alarms).toEqual([]);
  },
  async "careful-liars"() {
    const { view, ...found } = await routes();
    expect(found).toMatchObject({ lies: { x: [2, 5] }, won: "s" });
    expect([view.alarms, view.colluders[0].heldBackBy]).toEqual([[], node("u")]);
    expect(await routes({ monitors: [node("u"), node("s")] })).toMatchObject({
      lies: { x: [4, 5] },
      won: "",
    });
  },
  async "ten-hubs"() {
    const least = Math.min(
      ...workspace.scenario.monitors.value.map((hub) => workspace.scenario.degrees.value[hub]),
    );
    expect([
      workspace.scenario.monitors.value.length,
      workspace.scenario.degrees.value.filter((degree) => degree >= least).length,
    ]).toEqual([10, 10]);
    expect([
      workspace.scenario.colluders.value.length,
      Math.round(workspace.scenario.graph.value.nodes / 10_000),
    ]).toEqual([18, 1]);
    const [guarded, bold] = [await counted(), await counted({ monitors_hidden: true })];
    expect(bold.intercepted / bold.pairs).toBeCloseTo(0.1, 1);
    expect(guarded.intercepted / bold.intercepted).toBeCloseTo(0.55, 1);
  },
  async "hash-chains"() {
    const hashed = await routes();
    expect(hashed).toMatchObject({ lies: { y: [2, 3], x: [3, 5] }, beliefs: { b: 2, a: 3 }, won: "s" });
    expect((await routes({ strategy: "rho-star" })).won).toBe("s u");
  },
  async "defence-game"() {
    const game = workspace.scenario.setup.value.game ?? { monitors: 0, colluders: 0 };
    const opening = workspace.tasks.query("bestReply", () => ({
      strategy: "rho-star",
      monitors: [],
      colluders: game.colluders,
    }));
    const best = workspace.tasks.query("bestDefence", () => ({ strategy: "rho-star", game }));
    expect((await answer(() => opening.answer.value)).colluders).toEqual(workspace.scenario.colluders.value);
    expect((await answer(() => best.answer.value)).proven).toBe(true);
  },
} satisfies Claims;
