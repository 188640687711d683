import { expect, test } from "vitest";
import { answer } from "../../../unit/claims";
import { open, ring, workspace } from "../../../unit/helpers";
import { countOf } from "../../workspace/routes";
import { attackBeforeLie, readClaim, writeLie } from "./lying";

test.each(["custom", "rho-star"] as const)(
  "under %s, each prospect is what a click on it brings",
  async (name) => {
    const own = { colluder: 5, target: 0 };
    open(ring(12, { colluders: [5], target: 0, strategy: name, lies: [{ ...own, says: 1, to: 4 }] }));
    const asking = workspace.tasks.query("prospects", () => ({
      solved: attackBeforeLie(workspace),
      node: 5,
      target: 0,
    }));
    const prospects = await answer(() => asking.answer.value);
    expect(prospects.some(({ lost }) => lost > 0)).toBe(true);
    for (const { says, lost } of prospects) {
      writeLie(workspace, own, { says });
      expect(countOf(await answer(() => workspace.routes.asDrawn.value), "lost")).toBe(lost);
      workspace.history.undo();
    }
  },
);

test.each(["2.5", "2,", "0", "1e3", "-1", "9999999999"])("%j is no lie", (text) => {
  expect(readClaim(text)).toEqual({ objection: expect.stringContaining("a whole number") });
});
