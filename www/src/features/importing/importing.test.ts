import { expect, test } from "vitest";
import { settle, workspace } from "../../../unit/helpers";
import type { ReadOptions } from "../../engine/pkg/waylay";
import { range } from "../../ui/format";
import { indexOfLink } from "../../workspace/edits";
import type { Reading } from "../../workspace/snapshot";
import { setCost } from "../costs/costs";
import { addNode, rename, setLink } from "../editing/editing";
import { openSource, openText } from "./importing";

async function readAgainWith(options: ReadOptions) {
  await settle(openSource(workspace, (workspace.history.snapshot.value.reading as Reading).source, options));
}

const costsByName = () =>
  Object.fromEntries(
    range(0, workspace.scenario.links.value.length / 2).map((link) => [
      workspace.scenario
        .endsOf(link)
        .map((end) => workspace.scenario.names.value[end])
        .sort()
        .join(""),
      workspace.scenario.costOf(link),
    ]),
  );

test("taking a file's numbers as costs keeps the draft, and the edits made since it was opened", async () => {
  await settle(openText(workspace, "a b 4\nb c 5\nc d 6\nd a 7\n"));
  const { draft, reading } = workspace.history.snapshot.value;
  rename(workspace, 0, "x");
  setLink(workspace, [2, 3], false);
  addNode(workspace, [9, 9], 1);
  setCost(workspace, Uint32Array.of(indexOfLink(workspace.scenario.doc.value, [1, 2])), "50");
  workspace.editor.editSetup({ colluders: [3], title: "Mine" });
  const edited = workspace.scenario.doc.value;
  await readAgainWith({ cost_from: reading?.report.unused_costs?.columns[0].name });
  expect(costsByName()).toMatchObject({ bx: 4, bc: 50, dx: 7 });
  expect([
    workspace.scenario.links.value.length,
    workspace.scenario.positions.value,
    workspace.scenario.setup.value,
  ]).toEqual([8, edited.positions, edited.setup]);
  expect(workspace.history.snapshot.value.draft).toBe(draft);
  workspace.history.undo();
  expect([workspace.scenario.doc.value, workspace.history.snapshot.value.reading]).toEqual([edited, reading]);
});

test("another reading that drops routers keeps the roles of the others", async () => {
  await settle(openText(workspace, "here there\na b\nb c\nc a\n"));
  workspace.editor.editSetup({ colluders: [workspace.scenario.names.value.indexOf("b")] });
  await readAgainWith({ header: true });
  expect([workspace.scenario.names.value, workspace.scenario.colluders.value]).toEqual([
    ["a", "b", "c"],
    [1],
  ]);
});

test.each(["-2", "0", "7x"])("the cost %s is named with its line", async (cost) => {
  await settle(openText(workspace, `a b 4\nb c ${cost}\nc d 6\nd a 7\n`));
  expect(workspace.history.snapshot.value.reading?.report.warnings.map(({ text }) => text).join()).toMatch(
    /line 2/i,
  );
});
