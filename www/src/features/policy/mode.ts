/** Turning to routing by policy and back, and changing who pays whom. */

import { batch } from "@preact/signals";
import { commandTable } from "../../ui/command";
import { range, shortened } from "../../ui/format";
import {
  FIRST_PROVIDES,
  kindAsDrawn,
  PEERS,
  providerOf,
  SECOND_PROVIDES,
  underProtocol,
  withRelationships,
} from "../../workspace/relationships";
import { perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { openSource } from "../importing/importing";
import { runInRounds } from "../messages/mode";

export function routeByPolicy(workspace: Workspace): void {
  const { doc, isByMessage } = workspace.scenario;
  const { reading } = workspace.history.snapshot.peek();
  if (isByMessage.peek()) runInRounds(workspace);
  if (reading?.report.warnings.some(({ remedy }) => remedy?.kind === "use-policy")) {
    void openSource(workspace, reading.source, { ...reading.options, policy: true });
    return;
  }
  const now = doc.peek();
  const related = now.relationships
    ? now
    : withRelationships(now, range(0, now.links.length / 2), (link) => kindAsDrawn(now, link));
  batch(() => {
    if (!workspace.editor.edit({ ...related, setup: underProtocol(now.setup, "policy") })) return;
    if (related.relationships === now.relationships) return;
    const text =
      "On each link the higher router is now the provider, and routers side by side are peers. Click a link's $ or = to change that.";
    workspace.notices.notify({
      topic: "outcome",
      tone: "info",
      text,
      isCurrent: workspace.history.untilNextAction(),
    });
  });
}

export function routeByDistance({ editor, scenario }: Workspace): boolean {
  const doc = scenario.doc.peek();
  return editor.edit({ ...doc, setup: underProtocol(doc.setup, "distance-vector") });
}

/** Such as "a is the provider of b". */
export function relationshipInWords({ scenario: { doc, endsOf, names } }: Workspace, link: number): string {
  const provider = providerOf(doc.value, link);
  const [a, b] = (endsOf(link)[1] === provider ? endsOf(link).toReversed() : endsOf(link)).map((end) =>
    shortened(names.value[end], 20),
  );
  return provider === undefined ? `${a} and ${b} are peers` : `${a} is the provider of ${b}`;
}

/** Takes each link to its next kind: from its upper end as the provider, to peers, to its lower end as the provider. */
export function cycleRelationships(workspace: Workspace, links: ArrayLike<number>): void {
  const doc = workspace.scenario.doc.peek();
  const next = (link: number): number => {
    const upper = kindAsDrawn(doc, link) || FIRST_PROVIDES;
    const order = [upper, PEERS, FIRST_PROVIDES + SECOND_PROVIDES - upper];
    return order[(order.indexOf(doc.relationships?.[link] ?? PEERS) + 1) % order.length];
  };
  if (links.length === 0 || !workspace.editor.allows("relationships")) return;
  if (workspace.editor.edit(withRelationships(doc, Array.from(links), next)))
    workspace.notices.announce(`${relationshipInWords(workspace, links[0])}.`);
}

export const policyCommands = perWorkspace((workspace) => {
  const { isByPolicy } = workspace.scenario;
  const { linksInSelection } = workspace.selection;
  const { allows } = workspace.editor;
  return commandTable({
    byPolicy: {
      label: "Route by policy, as BGP does, or by distance",
      keys: ["Shift+B"],
      isEnabled: () => allows("relationships"),
      run: () => (isByPolicy.value ? routeByDistance(workspace) : routeByPolicy(workspace)),
    },
    relationship: {
      label: "Change who pays whom on the selection's links",
      keys: ["E"],
      isLocal: true,
      isEnabled: () => isByPolicy.value && allows("relationships") && linksInSelection.value.length > 0,
      run: () => cycleRelationships(workspace, linksInSelection.value),
    },
  });
});
