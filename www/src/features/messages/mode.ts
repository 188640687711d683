/** How routing runs: in rounds, or message by message. */

import { batch } from "@preact/signals";
import { CATALOGUE } from "../../engine/pkg/catalogue";
import type { Doc, MessageRules, Script, Setup } from "../../engine/pkg/waylay";
import { plural } from "../../ui/format";
import { changesByPhase, type PlayedEvent, possibleEvents } from "../../workspace/events";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

export const MAX_ROUTERS = CATALOGUE.maxPlayingRouters;

type Rules = MessageRules & Required<Omit<MessageRules, "infinity" | "loss">>;

export const rulesInForce = derived(
  ({ scenario }): Rules => ({ ...CATALOGUE.defaultRules, ...scenario.setup.value.rules }) as Rules,
);

/** The scenario's changes as events. The network settles first, and again after each. */
export function changesAsEvents(doc: Doc): Script<number> {
  const { changes = [], infinity, poison_reverse } = doc.setup;
  const settle: PlayedEvent = { settle: true };
  const events = changes.length > 0 ? [settle, ...changes.flatMap((change) => [change, settle])] : [];
  const rules: MessageRules = {
    ...(poison_reverse && { horizon: "poison-reverse" }),
    ...(infinity && { infinity }),
  };
  return { events: possibleEvents(doc, events), rules: poison_reverse || infinity ? rules : undefined };
}

/** The events and rules that were last put aside, with the document in rounds that took their place. */
const putAside = perWorkspace((): { script?: Script<number>; inRounds?: Doc } => ({}));

/** What was put aside, if the network and its timeline are still the same. Otherwise the changes, as events. */
function scriptToResume(workspace: Workspace): Script<number> {
  const [doc, { script, inRounds }] = [workspace.scenario.doc.peek(), putAside(workspace)];
  const parts = ({ names, links, setup }: Doc) => [
    names.length,
    links,
    setup.changes,
    setup.infinity,
    setup.poison_reverse,
  ];
  const isSame = inRounds && parts(inRounds).every((part, place) => part === parts(doc)[place]);
  return (isSame && script) || changesAsEvents(doc);
}

/** Returns whether the scenario now runs message by message. */
export function runByMessage(workspace: Workspace, script = scriptToResume(workspace)): boolean {
  const doc = workspace.scenario.doc.peek();
  if (doc.names.length > MAX_ROUTERS) {
    const text = `At most ${MAX_ROUTERS} routers can run message by message, since every table has every destination.`;
    workspace.notices.notify({ topic: "outcome", tone: "info", text });
    return false;
  }
  const ofRounds = { changes: undefined, infinity: undefined, poison_reverse: undefined, source: undefined };
  return batch(() => {
    const isDone = workspace.editor.editSetup({ ...ofRounds, ...script });
    if (isDone) workspace.screen.setScreen({ tool: "speak", tab: undefined });
    return isDone;
  });
}

/** Link events become changes. The others have no place in rounds, and are put aside. */
export function runInRounds(workspace: Workspace): void {
  const { setup, target } = workspace.scenario;
  const { events = [], rules } = setup.peek();
  const changes = changesByPhase(setup.peek()).filter((change) => change !== undefined);
  const timeline: Setup<number> =
    changes.length > 0
      ? {
          changes,
          infinity: rules?.infinity,
          poison_reverse: rules?.horizon === "poison-reverse" || undefined,
        }
      : {};
  const dropped = events.filter((event) => !("link" in event || "settle" in event)).length;
  const isDone = workspace.editor.editSetup({
    ...timeline,
    target: target.peek(),
    events: undefined,
    rules: undefined,
  });
  if (!isDone) return;
  Object.assign(putAside(workspace), { script: { events, rules }, inRounds: workspace.scenario.doc.peek() });
  if (dropped === 0) return;
  const text = `In rounds everyone speaks at once, so ${plural(dropped, "event")} had to go. Switching straight back, or Undo, brings all back.`;
  workspace.notices.notify({
    topic: "changes",
    tone: "info",
    text,
    isCurrent: workspace.history.untilUndone(),
  });
}
