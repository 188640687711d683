import { expect } from "vitest";
import { type Claims, counted, node, routes } from "../../../../unit/claims";
import { finishJobs, scrub, watch, workspace } from "../../../../unit/helpers";
import { indexOfLink } from "../../../workspace/edits";
import { nextHopsOf } from "../../../workspace/routes";
import { setCost } from "../../costs/costs";
import { writeLie } from "../../lies/lying";
import { narration } from "../../timeline/narration";

function typeCost(a: string, b: string, cost: string): void {
  expect(
    setCost(workspace, Uint32Array.of(indexOfLink(workspace.scenario.doc.value, [node(a), node(b)])), cost),
  ).toBeUndefined();
}

export default {
  async costs() {
    watch(() => narration(workspace));
    await finishJobs();
    const told = Array.from({ length: workspace.timeline.extent.value.finalStep - 1 }, (_, before) => {
      scrub(before + 1);
      return narration(workspace);
    });
    expect(told).toEqual([
      "c hears 0, plus 1 for the link, from z, so its distance is 1. a now has the distance 7.",
      "b hears 1, plus 2 for the link, from c, so its distance is 3. d now has the distance 8.",
      "a hears 3, plus 2 for the link, from b, so its distance is 5 instead of 7.",
      "d hears 5, plus 1 for the link, from a, so its distance is 6 instead of 8.",
    ]);
    typeCost("a", "z", "4");
    expect((await routes()).beliefs).toEqual({ z: 0, c: 1, b: 3, a: 4, d: 5 });
  },
  async "costs-room"() {
    const { view, ...before } = await routes();
    expect(before).toMatchObject({ lies: { x: [2, 10] }, beliefs: { s: 6 }, won: "p q", lost: "" });
    expect(nextHopsOf(view, node("x"))).toEqual([node("s")]);
    expect(nextHopsOf(view, node("s"))).toEqual([node("u"), node("x")]);
    writeLie(workspace, { colluder: node("x"), target: node("z") }, { says: 1 });
    expect((await routes()).lost).not.toBe("");
    typeCost("x", "s", "1");
    expect(await routes({ strategy: "independent" })).toMatchObject({ lies: { x: [5, 7] }, won: "p" });
  },
  async "costs-theorem"() {
    expect(workspace.scenario.colluders.value).toEqual([node("x"), node("y")]);
    expect(indexOfLink(workspace.scenario.doc.value, [node("x"), node("y")])).toBe(-1);
    expect(await routes()).toMatchObject({ lies: { x: [2, 4], y: [1, 4] }, won: "b", lost: "" });
    const greedy = (await counted()).intercepted;
    writeLie(workspace, { colluder: node("x"), target: node("t") }, { says: 1 });
    expect((await routes()).lost).toBe("a b p q x y");
    expect((await counted({ strategy: "optimal" })).intercepted).toBeGreaterThan(greedy);
    expect(await routes()).toMatchObject({ lies: { x: [1, 4], y: [2, 4] }, won: "a p q", lost: "" });
  },
} satisfies Claims;
