import { expect, test } from "vitest";
import { answer, counted, node, route, routes } from "../../../unit/claims";
import { askEngine } from "../../../unit/fakeWorker";
import { finishJobs, noticeTexts, settle, workspace } from "../../../unit/helpers";
import { withLink, withoutNodes } from "../../workspace/edits";
import { linkText, typeLinks } from "../editing/linkText";
import { openSource, openText } from "../importing/importing";
import { toggleMonitor } from "../monitors/monitors";
import { openScenario } from "../networks/opening";
import { cycleRelationships, relationshipInWords, routeByDistance, routeByPolicy } from "./mode";
import { pathNarration } from "./words";

const place = (name: string, x: number, y: number) => ({ name, x, y });

/** east and west stand side by side, above the others. */
const DRAWN = {
  waylay: 2,
  title: "Policy",
  nodes: [
    place("east", 0, 0),
    place("west", 200, 0),
    place("shop", 0, 100),
    place("home", 150, 100),
    place("liar", 250, 100),
  ],
  links: [
    ["east", "west", 7],
    ["east", "shop"],
    ["west", "home"],
    ["west", "liar"],
  ],
  colluders: ["liar"],
  monitors: ["home"],
  target: "shop",
};

async function openByPolicy(): Promise<void> {
  await settle(openScenario(workspace, DRAWN));
  routeByPolicy(workspace);
}

const listed = (): Promise<string> => answer(() => linkText(workspace));

test("the drawing gives the first relationships, and the way back loses nothing", async () => {
  await openByPolicy();
  expect(await listed()).toBe("east - west: 7\neast > shop: 1\nwest > home: 1\nwest > liar: 1\n");
  expect(await counted({ strategy: "hijack" })).toMatchObject({
    pairs: 20,
    intercepted: 12,
    lost: 8,
    cut_off: 0,
  });
  expect([workspace.scenario.hasCosts.value, workspace.scenario.monitors.value]).toEqual([false, []]);

  routeByDistance(workspace);
  const { costs, monitors, strategy } = workspace.scenario;
  expect([costs.value?.[0], monitors.value, strategy.value]).toEqual([7, [node("home")], "rho-star"]);
  expect((await counted()).cut_off).toBeUndefined();
});

test("nothing of distance vectors can be set or asked under policy", async () => {
  await openByPolicy();
  for (const part of [
    { strategy: "rho-star" },
    { poison_reverse: true },
    { game: { monitors: 1, colluders: 1 } },
  ] as const)
    expect(workspace.editor.editSetup(part)).toBe(false);
  await settle(
    workspace.tasks.runTask(
      "Ranking",
      "No ranking",
      async (task) => void (await task.run("rank", { monitors: [] })),
    ),
  );
  expect(noticeTexts().join()).toContain("no meaning under policy");
});

test("a file's relationships are taken up in one step, which keeps the edits and can be undone", async () => {
  await settle(openText(workspace, "10|9|0\n10|3|-1\n9|4|-1\n9|5|-1\n"));
  workspace.editor.editSetup({ colluders: [node("5")] });
  const { reading } = workspace.history.snapshot.value;
  expect(reading?.report.warnings.map(({ remedy }) => remedy?.kind)).toContain("use-policy");
  if (reading) await settle(openSource(workspace, reading.source, { policy: true }));
  expect(await counted({ strategy: "hijack" })).toMatchObject({ intercepted: 12, lost: 8 });
  const { positions, isByPolicy } = workspace.scenario;
  expect(positions.value[2 * node("9") + 1]).toBeLessThan(positions.value[2 * node("4") + 1]);
  workspace.history.undo();
  workspace.history.undo();
  expect(isByPolicy.value).toBe(false);
});

test("relationships follow clicks, new links, deletions and typing", async () => {
  await openByPolicy();
  const { doc } = workspace.scenario;
  const kinds = [0, 1, 2].map(() => {
    cycleRelationships(workspace, [1]);
    return relationshipInWords(workspace, 1);
  });
  expect(kinds).toEqual([
    "east and shop are peers",
    "shop is the provider of east",
    "east is the provider of shop",
  ]);

  workspace.editor.edit(withLink(doc.value, [node("home"), node("east")]));
  workspace.editor.edit(withoutNodes(doc.value, [node("shop")]));
  expect(await listed()).toBe("east - west: 7\neast > home: 1\nwest > home: 1\nwest > liar: 1\n");

  await settle(typeLinks(workspace, "east > west < home - liar\nNew York > liar"));
  expect(askEngine({ nodes: 0, links: new Uint32Array() }, "listing", doc.value)).toBe(
    "east > west\nhome > west\nhome - liar\nNew York > liar\n",
  );
});

test("a tie goes to the lower number, also after a rename", async () => {
  const links = [
    ["9", "1"],
    ["10", "1"],
    ["9", "5"],
    ["10", "5"],
  ];
  const scenario = {
    waylay: 3,
    title: "Policy",
    protocol: "policy",
    nodes: ["10", "9", "1", "5"],
    links,
    customers: links,
    target: "1",
    source: "5",
  };
  await settle(openScenario(workspace, scenario));
  expect(await route()).toBe("5 9 1");
  const doc = workspace.scenario.doc.value;
  workspace.editor.edit({ ...doc, names: doc.names.with(node("9"), "11") });
  expect(await route()).toBe("5 10 1");
});

test("the rounds spread the truth and then the lie, and end in the settled routes", async () => {
  await openByPolicy();
  const { beliefs } = await routes({ strategy: "hijack" });
  const told = [];
  for (const round of [1, 4, 5, 6]) {
    workspace.timeline.goTo({ round });
    await answer(() => workspace.moment.round.value);
    told.push(await answer(() => pathNarration(workspace)));
  }
  expect(told).toEqual([
    "east takes shop from its customer shop.",
    "The truth has settled, and the lies begin. liar claims to be shop.",
    "west takes liar from its customer liar, in place of the route from its peer east.",
    "home takes west → liar from its provider west.",
  ]);
  expect(workspace.scenario.names.value.map((_, at) => workspace.moment.beliefOf(at))).toEqual(
    Object.values(beliefs),
  );
});

test("the Monitor tool places validators, and one that hears only lies is cut off", async () => {
  await openByPolicy();
  toggleMonitor(workspace, node("home"));
  await finishJobs();
  expect(workspace.scenario.setup.value.validators).toEqual([node("home")]);
  expect((await counted({ strategy: "hijack" })).cut_off).toBe(2);
  expect(await route({ source: node("home") })).toBe("home");
});
