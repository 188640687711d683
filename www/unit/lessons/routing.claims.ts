import { expect } from "vitest";
import { nextHopsOf } from "../../src/state/target";
import { type Claims, node, routes } from "./claims";

export default {
  async learning() {
    const { beliefs, view } = await routes();
    expect(beliefs).toEqual({ z: 0, x: 1, y: 1, w: 2, v: 3 });
    expect(nextHopsOf(view, node("w"))).toEqual([node("x"), node("y")]);
  },
} satisfies Claims;
