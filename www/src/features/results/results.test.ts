import { expect, test } from "vitest";
import { finishJobs, open, ring, settle, watch, workspace } from "../../../unit/helpers";
import { chooseColluders, chooseForm, choosing } from "../choosing/choosing";
import { partsOf } from "./barParts";
import { loopStatus } from "./loops";

test("a bar is not divided, nor delivery promised, before that is known", async () => {
  open(ring(20, { colluders: [0] }));
  watch(() => [partsOf(workspace, workspace.counts.headline.value), loopStatus(workspace)]);
  await finishJobs(
    ({ method, request }) => method === "count" && !JSON.stringify(request).includes("honest"),
  );
  expect(partsOf(workspace, workspace.counts.headline.value)).toMatchObject({
    undivided: 126 / 380,
    honest: 0,
    gain: 0,
  });
  expect(loopStatus(workspace)).toBe("checking");
  await finishJobs();
  expect(partsOf(workspace, workspace.counts.headline.value)).toMatchObject({
    undivided: 0,
    honest: 110 / 380,
  });
  expect(loopStatus(workspace)).toBe("found");
});

test("the best colluders for one objective are not called best for another", async () => {
  open(ring(8));
  await settle(chooseColluders(workspace, "count"));
  expect(choosing(workspace).best.value).toMatchObject({ proven: true });
  chooseForm(workspace).update({ objective: "gain" });
  expect(choosing(workspace).best.value).toBeUndefined();
});
