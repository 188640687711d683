import { expect } from "vitest";
import { afterEvents, answer, type Claims, node, route, routes } from "../../../../unit/claims";
import { workspace } from "../../../../unit/helpers";
import type { PlayedEvent } from "../../../workspace/events";
import { stepAccount } from "../../messages/events";

const events = (): PlayedEvent[] => workspace.scenario.events.value;
const sends = (routers: string): PlayedEvent[] => [...routers].map((name) => ({ send: node(name) }));

function accountAfter(phase: number) {
  workspace.timeline.goTo({ phase });
  return answer(() => stepAccount(workspace).value);
}

export default {
  async "vectors-in-turn"() {
    expect(await afterEvents()).toEqual(["t0 a1>t b∞ c∞", "t0 a1>t b2>a c∞", "t0 a1>t b2>a c3>b"]);
    expect((await accountAfter(2)).vectors.map(({ entries }) => entries.length)).toEqual([2, 2]);
    for (const target of ["b", "c"]) expect((await afterEvents({ target: node(target) }))[2]).toMatch(/^t∞/);
    await afterEvents({ events: sends("tabcba") });
    expect([(await accountAfter(5)).isCorrect, (await accountAfter(6)).isCorrect]).toEqual([false, true]);
  },
  async "who-speaks-first"() {
    expect((await afterEvents()).slice(1)).toEqual(["t0 a∞ b2>a", "t0 a3>b b2>a loop", "t0 a3>b b4>a loop"]);
    const swapped = await afterEvents({ events: [...events().slice(0, 2), ...sends("ab")] });
    expect(swapped.slice(2)).toEqual(["t0 a∞ b∞", "t0 a∞ b∞"]);
  },
  async "split-horizon"() {
    const loopingRounds = (states: string[]): number =>
      states.filter((state) => state.endsWith("loop")).length;
    const split = await afterEvents();
    expect(split.slice(3, 10)).toEqual([...Array(6).fill("t0 a2>b b2>a loop"), "t0 a∞ b∞"]);
    expect(
      (await accountAfter(5)).vectors.find(({ from, to }) => from === node("b") && to === node("a"))?.entries,
    ).toEqual([[node("b"), 0]]);
    expect((await afterEvents({ rules: { horizon: "poison-reverse" } })).slice(3, 5)).toEqual([
      "t0 a2>b b2>a loop",
      "t0 a9>t b9>t",
    ]);
    expect(loopingRounds(await afterEvents({ rules: {} }))).toBe(8);
  },
  async "triangle-with-a-tail"() {
    const story = ["t0 a∞ b∞ c2>a", "t0 a∞ b3>c c2>a", "t0 a4>b b3>c c2>a loop", "t0 a∞ b∞ c∞"];
    expect((await afterEvents()).slice(2)).toEqual(story);
    const { infinity, phases } = await answer(() => workspace.timeline.recordedRounds.value);
    expect([infinity, phases[6].steps > 10]).toEqual([16, true]);
    expect((await afterEvents({ rules: { horizon: "split" } })).slice(2)).toEqual(story);
    expect(workspace.timeline.recordedRounds.value?.phases[6].steps).toBe(phases[6].steps);
    expect((await afterEvents({ events: events().with(2, { send: node("a") }) }))[4]).toBe("t0 a∞ b∞ c∞");
  },
  async "silent-failure"() {
    expect((await afterEvents()).slice(1)).toEqual([
      ...Array(6).fill("t0 a1>t b2>a"),
      "t0 a∞ b2>a",
      "t0 a∞ b∞",
    ]);
    expect((await accountAfter(8)).changes[0].reason).toBe("expired");
    const noticed = events().with(1, { link: [node("a"), node("t")], cost: undefined });
    expect((await afterEvents({ events: noticed })).slice(1, 3)).toEqual(["t0 a∞ b2>a", "t0 a∞ b∞"]);
  },
  async "triggered-updates"() {
    const [allKnow, onlyAKnows] = ["t0 a∞ b∞ c∞ d∞", "t0 a∞ b2>a c3>b d4>c"];
    expect((await afterEvents()).slice(3)).toEqual(["t0 a∞ b∞ c∞ d4>c", allKnow]);
    expect((await afterEvents({ rules: { horizon: "split", triggered: true } }))[1]).toBe(allKnow);
    const unpoisoned = await afterEvents({
      rules: { horizon: "split", triggered: true, route_poisoning: false },
    });
    expect(unpoisoned[4]).toBe(onlyAKnows);
  },
  async "lie-first"() {
    const { lies, view } = await routes();
    expect([lies, view.belief[node("b")], view.cycle?.length]).toEqual([{ x: [1, 3] }, 2, 2]);
    expect((await afterEvents())[2]).toBe("t0 a1>t b2>a x1>b c2>x");
    workspace.editor.editSetup({ source: node("c") });
    workspace.timeline.goTo({ phase: 3, hop: 0 });
    expect(await route()).toBe("c x b a t");
    const lieFirst = await afterEvents({ events: [...sends("txa"), { settle: true }] });
    expect(lieFirst.slice(2)).toEqual(Array(2).fill("t0 a1>t b2>x x1>b c2>x loop"));
  },
} satisfies Claims;
