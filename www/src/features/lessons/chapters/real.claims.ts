import { expect } from "vitest";
import { type Claims, node, route, routes } from "../../../../unit/claims";
import { nextHopsOf } from "../../../workspace/routes";

export default {
  async "ties-loop"() {
    const { view, ...found } = await routes();
    expect(found).toMatchObject({ lies: { x: [3, 5] }, won: "p q r", lost: "" });
    expect(nextHopsOf(view, node("x"))).toEqual([node("s")]);
    expect(nextHopsOf(view, node("s"))).toEqual([node("u"), node("x")]);
    expect(view.cycle).toEqual([node("s"), node("x")]);
  },
  async "two-faced-no-loops"() {
    const { view, ...found } = await routes();
    expect(found).toMatchObject({ lies: { x: [1, 5] }, won: "c p q r", lost: "" });
    expect([view.colluders[0].saysTo, view.cycle]).toEqual([[[node("s"), 4]], undefined]);
    expect(await route()).toBe("c q x s u b a z");
    expect(await routes({ strategy: "loop-free" })).toMatchObject({ lies: { x: [4, 5] }, won: "" });
  },
} satisfies Claims;
