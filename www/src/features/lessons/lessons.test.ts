import { describe, expect, test, vi } from "vitest";
import { answer, type Claims, counted, node, route, routes } from "../../../unit/claims";
import { askEngine } from "../../../unit/fakeWorker";
import { finishJobs, ring, settle, workspace } from "../../../unit/helpers";
import type { Doc } from "../../engine/pkg/waylay";
import { STRATEGIES, STRATEGY_NAMES } from "../../engine/strategies";
import type { Command } from "../../ui/command";
import { newSnapshot } from "../../workspace/snapshot";
import { EXAMPLE, EXAMPLE_SENDER } from "../networks/example";
import { openScenario, readScenario } from "../networks/opening";
import { LESSONS, TOURS } from "./chapters";
import { FIRST_EXERCISE } from "./chapters/classes";
import { currentStep } from "./current";
import { parseLesson } from "./file";
import { docOfStep, followLessons, openLesson } from "./opening";
import { lessonFileText } from "./packing";
import { followTurns, lessonCommands } from "./turning";

const chapters = import.meta.glob<Claims>("./chapters/*.claims.ts", { eager: true, import: "default" });
const CLAIMS: Claims = Object.assign({}, ...Object.values(chapters));

test("every lesson has an id of its own, and its claims asserted", () => {
  expect(LESSONS.map(({ id }) => id).toSorted()).toEqual(Object.keys(CLAIMS).toSorted());
});

describe.each(LESSONS)("$id", ({ id, document: { steps } }) => {
  test("says what the engine finds", async () => {
    await settle(openLesson(workspace, id, Infinity));
    await CLAIMS[id]();
  });

  test("shows the bars that it names, and names no router by a number", async () => {
    await settle(openLesson(workspace, id));
    for (const { text, view, generate } of steps) {
      const named = STRATEGY_NAMES.filter((name) => text.includes(`“${STRATEGIES[name].label}”`));
      expect(view?.bars ?? []).toEqual(expect.arrayContaining(named));
      if (!generate) expect(workspace.scenario.names.value.filter((name) => /^\d/.test(name))).toEqual([]);
    }
  });

  test("has a picture that moves with the text, between points that its timeline has", async () => {
    const pictures = [];
    for (const [index, { scenario, view }] of steps.entries()) {
      await settle(openLesson(workspace, id, index));
      for (const wanted of workspace.scenario.target.value === undefined
        ? []
        : [view?.at ?? {}, view?.until ?? {}]) {
        workspace.timeline.goTo(wanted);
        await answer(() => (workspace.timeline.isPending.value ? undefined : true));
        expect(workspace.timeline.point.value).toEqual(wanted);
      }
      pictures.push(JSON.stringify([scenario, view?.at, view?.router]));
    }
    const told = pictures.slice(0, -1);
    expect(new Set(told).size).toBe(told.length);
  });
});

test.each([...LESSONS, ...TOURS])("$id is a document that a teacher could have written", ({ document }) => {
  expect(parseLesson(lessonFileText(document))).toEqual(document);
});

test("the class's exercise is the one with the seed 1", async () => {
  const drawnHere = await settle(
    workspace.tasks.newTask<Doc>().start((task) => readScenario(FIRST_EXERCISE, task)),
  );
  const { names, links, costs } = askEngine({ nodes: 0, links: new Uint32Array() }, "exercise", { seed: 1 });
  expect(drawnHere).toMatchObject({ names, links, costs });
});

test("as many escape on the drawn reduction as under the two-faced lie", async () => {
  const escaping = [];
  for (const step of [0, 1]) {
    await settle(openLesson(workspace, "two-faced", step));
    const { pairs, intercepted } = await counted();
    escaping.push(pairs - intercepted);
  }
  expect(escaping[1]).toBe(escaping[0]);
});

test("one key goes through the rounds, the steps and on to the next lesson, and no press is lost", async () => {
  followTurns(workspace);
  await settle(openLesson(workspace, "learning"));
  await vi.waitUntil(() => lessonCommands(workspace).nextStep.isEnabled?.());
  const { advance, retreat } = lessonCommands(workspace);
  const where = async (...commands: Command[]) => {
    for (const { run } of commands) run();
    await finishJobs();
    const { draft, lesson } = workspace.history.snapshot.value;
    return `${draft.lesson} ${lesson?.step} ${workspace.timeline.point.value.round ?? "settled"}`;
  };
  expect(await where(advance, advance)).toBe("learning 1 2");
  expect(await where(advance, advance)).toBe("learning 2 settled");
  expect(await where(retreat)).toBe("learning 1 3");
  expect(await where(advance, advance, advance)).toBe("costs 0 settled");
});

test("a draft from before lessons had steps opens on the last, with its changes", async () => {
  followLessons(workspace);
  workspace.show({ ...newSnapshot(ring(5), { lesson: "challenge" }), isTouched: true });
  await vi.waitUntil(() => currentStep(workspace));
  expect([workspace.activity.value.kind, workspace.scenario.names.value.length]).toEqual(["challenge", 5]);
});

test("in the opening example each way of lying gains clearly, and only the black hole loses messages", async () => {
  await settle(openScenario(workspace, EXAMPLE));
  let last = 0;
  for (const name of ["honest", "independent", "rho-star", "black-hole"] as const) {
    const count = await counted({ strategy: name });
    expect((count.intercepted - last) / count.pairs).toBeGreaterThan(0.05);
    if (name === "black-hole") expect(count.lost / count.pairs).toBeGreaterThan(0.1);
    else expect(count.lost).toBe(0);
    last = count.intercepted;
  }
});

test("the example's message avoids the colluders until both lie, and then still arrives", async () => {
  await settle(openScenario(workspace, EXAMPLE));
  expect((await routes()).lies).toEqual({ MIT: [1, 4], UTAH: [1, 2] });
  expect(await route({ source: node(EXAMPLE_SENDER) })).toBe(
    "NBS HARVARD BBN (2) BBN MIT ILLINOIS UTAH McClellan SRI",
  );
  expect(await route({ strategy: "honest" })).toBe("NBS ETAC Tinker RAND UCLA UCSB SRI");
});

test("a lesson on a generated network has its whole set-up", async () => {
  const wanted = {
    colluders: ["2"],
    strategy: "independent",
    target: "5",
    source: "1",
    changes: [{ link: ["0", "1"], cost: 3 }],
  };
  const step = { text: "", generate: { ring: { nodes: 8 } }, scenario: { waylay: 2, ...wanted } };
  const made = await settle(workspace.tasks.newTask<Doc>().start((task) => docOfStep(workspace, step, task)));
  expect(made?.setup).toMatchObject({
    colluders: [2],
    strategy: "independent",
    target: 5,
    source: 1,
    changes: [{ link: [0, 1], cost: 3 }],
  });
});
