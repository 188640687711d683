import { expect } from "vitest";
import { type Claims, node, played, routes } from "../../../../unit/claims";
import { nextHopsOf } from "../../../workspace/routes";

export default {
  async learning() {
    const { beliefs, view } = await routes();
    expect(beliefs).toEqual({ z: 0, x: 1, y: 1, w: 2, v: 3 });
    expect(nextHopsOf(view, node("w"))).toEqual([node("x"), node("y")]);
  },
  async "good-news"() {
    expect((await played()).rounds).toEqual(["t0 b6>t c8>b", "t0 b1>t c8>b", "t0 b1>t c3>b"]);
  },
  async "bad-news"() {
    const { rounds, infinity } = await played();
    expect([rounds[1], rounds.at(-1), rounds.length - 1, infinity]).toEqual([
      "t0 a3>b b2>a c3>b loop",
      "t0 a∞ b∞ c∞",
      15,
      16,
    ]);
    expect(rounds[2]).toBe("t0 a3>b b4>a,c c3>b loop");
    expect((await played({ infinity: 100 })).rounds.length - 1).toBe(99);
  },
  async "poison-reverse"() {
    const { rounds } = await played();
    expect(rounds[1]).toBe("t0 b10>c c8>b loop");
    expect([rounds.length - 1, rounds.at(-1)]).toEqual([13, "t0 b32>c c30>t"]);
    expect((await played({ poison_reverse: true })).rounds.slice(1)).toEqual([
      "t0 b40>t c8>b",
      "t0 b40>t c30>t",
      "t0 b32>c c30>t",
    ]);
  },
  async "loop-of-three"() {
    const { rounds } = await played();
    expect(rounds.slice(1, 4)).toEqual(["t0 a∞ b2>a c3>a,b", "t0 a∞ b∞ c3>b", "t0 a5>c b∞ c∞"]);
    expect(rounds.length - 1).toBe(12);
    expect((await played({ poison_reverse: false })).rounds.length - 1).toBe(15);
  },
} satisfies Claims;
