import { expect } from "vitest";
import { type Claims, counted, node, routes } from "../../../../unit/claims";
import { settle, workspace } from "../../../../unit/helpers";
import { construct } from "../../colluders/constructing";

export default {
  async adjacent() {
    const { lies, view } = await routes();
    expect(lies).toEqual({ f: [4, 6], g: [1, 7] });
    expect(view.groups.map(({ exit }) => exit)).toEqual([node("e")]);
    expect((await routes({ strategy: "rho-star" })).lies).toEqual({ f: [4, 6], g: [4, 7] });
  },
  async "two-faced"() {
    expect((await routes()).view.colluders).toMatchObject([{ says: 1, saysTo: [[node("e"), 4]] }]);
    const before = await counted();
    await settle(construct(workspace, "reduction"));
    const after = await counted({ strategy: "optimal" });
    expect([after.pairs - after.intercepted, after.pairs - before.pairs]).toEqual([
      before.pairs - before.intercepted,
      58,
    ]);
  },
  async order() {
    expect(await routes()).toMatchObject({ escapes: "a c m n", lies: { y: [1, 4] } });
    expect((await routes({ strategy: "optimal" })).escapes).toBe("b m n");
  },
  async "correction-order"() {
    expect((await routes()).lies.h).toEqual([3, 6]);
    expect(await routes({ strategy: "rho-star" })).toMatchObject({ lies: { h: [2, 6] }, lost: "" });
  },
  async "correction-adjacent"() {
    expect(await routes()).toMatchObject({ lies: { z: [1, 4] }, lost: "b z" });
    expect((await counted({ strategy: "rho-star" })).lost).toBe(0);
  },
  async "correction-far"() {
    expect(await routes()).toMatchObject({ lies: { x: [1, 3] }, won: "d" });
    const lies = [{ colluder: node("x"), target: node("t"), says: 2 }];
    expect((await routes({ strategy: "custom", lies })).won).toBe("");
  },
} satisfies Claims;
