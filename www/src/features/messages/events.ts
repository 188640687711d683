/** Edits to the list of events. Each is one step of undo, and plays what it changed. */

import { batch, untracked } from "@preact/signals";
import type { MessageRules } from "../../engine/pkg/waylay";
import { type PlayedEvent, possibleEvents } from "../../workspace/events";
import { derived, perWorkspace } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";
import { tableRouter } from "../tables/shownTable";

/** The step on screen in full: its vectors, and why each table changed. */
export const stepAccount = perWorkspace(
  (workspace) =>
    workspace.tasks.query("account", () => {
      const { solved, play } = workspace.timeline.roundsQuestion.value;
      const target = workspace.scenario.target.value;
      if (!play || target === undefined || !workspace.timeline.recordedRounds.value) return undefined;
      const moment = workspace.moment.shownMoment.value;
      return moment && { solved, play, target, moment, router: tableRouter(workspace) };
    }).answer,
);

/** How many events have happened on screen. A new one goes after those. */
export const eventsSoFar = derived(({ scenario, timeline }): number => {
  const { step } = timeline.playback.value;
  const all = scenario.events.value.length;
  // While the engine replays the events, a step's number does not say which event it belongs to.
  if (!timeline.recordedRounds.value && typeof step === "number") return all;
  return Math.min(all, timeline.point.value.phase ?? 0);
});

export const shownEvent = derived(
  (workspace): PlayedEvent | undefined => workspace.scenario.events.value[eventsSoFar(workspace) - 1],
);

/** Plays the events with these numbers, which count from 1. */
export function playEvents({ timeline }: Workspace, first: number, last = first): void {
  timeline.goTo({ phase: first, round: 0 });
  timeline.dispatch({ type: "play-phases", first, last });
}

/** For a list of events that an edit replaced, how many of them had happened on screen. */
const placesLeft = perWorkspace(() => new WeakMap<PlayedEvent[], number>());

function editEvents(workspace: Workspace, events: PlayedEvent[], gesture?: unknown): boolean {
  const [before, soFar] = [workspace.scenario.events.peek(), eventsSoFar(workspace)];
  const isDone = workspace.editor.editSetup({ events }, gesture);
  if (isDone) placesLeft(workspace).set(before, soFar);
  return isDone;
}

/** When Undo brings back a list of events, the timeline returns to where it stood in that list. */
export function returnAfterUndo(workspace: Workspace): void {
  workspace.follow(() => {
    const events = workspace.scenario.events.value;
    const phase = placesLeft(workspace).get(events);
    placesLeft(workspace).delete(events);
    if (phase !== undefined) untracked(() => workspace.timeline.goTo({ phase }));
  });
}

function changeEvents(
  workspace: Workspace,
  events: PlayedEvent[],
  played: number,
  gesture?: unknown,
): boolean {
  if (!workspace.scenario.isByMessage.peek()) return false;
  return batch(() => {
    const isDone = editEvents(workspace, events, gesture);
    if (isDone) playEvents(workspace, played);
    return isDone;
  });
}

export function addEvent(workspace: Workspace, event: PlayedEvent, gesture?: unknown): boolean {
  const before = eventsSoFar(workspace);
  return changeEvents(
    workspace,
    workspace.scenario.events.peek().toSpliced(before, 0, event),
    before + 1,
    gesture,
  );
}

export function replaceShownEvent(workspace: Workspace, event: PlayedEvent): void {
  const number = eventsSoFar(workspace);
  changeEvents(workspace, workspace.scenario.events.peek().with(number - 1, event), number);
}

export function removeEvent(workspace: Workspace, index: number): void {
  const soFar = eventsSoFar(workspace);
  batch(() => {
    if (editEvents(workspace, workspace.scenario.events.peek().toSpliced(index, 1)))
      workspace.timeline.goTo({ phase: index < soFar ? soFar - 1 : soFar });
  });
}

/** The events with the one on screen moved by one place. Nothing at an end, or if a link would fail before it exists. */
export function withShownEventMoved(workspace: Workspace, by: 1 | -1): PlayedEvent[] | undefined {
  const { doc, events } = workspace.scenario;
  const [all, from] = [events.value, eventsSoFar(workspace) - 1];
  if (!all[from] || !all[from + by]) return undefined;
  const moved = all.with(from, all[from + by]).with(from + by, all[from]);
  return possibleEvents(doc.value, moved) === moved ? moved : undefined;
}

export function moveShownEvent(workspace: Workspace, by: 1 | -1): void {
  const moved = withShownEventMoved(workspace, by);
  if (moved) changeEvents(workspace, moved, eventsSoFar(workspace) + by);
}

/** The sender and receiver of each vector that an event drops. */
export function droppedIn(event: PlayedEvent | undefined): [number, number][] {
  if (event && "send" in event) return event.lost?.map((to) => [event.send, to]) ?? [];
  return (event && "round" in event && event.lost) || [];
}

/** Drops a vector of the event on screen, or lets it arrive again. */
export function toggleDropped(workspace: Workspace, from: number, to: number): void {
  const event = shownEvent(workspace);
  const others = droppedIn(event).filter(([a, b]) => a !== from || b !== to);
  const lost: [number, number][] = others.length < droppedIn(event).length ? others : [...others, [from, to]];
  if (event && "send" in event)
    replaceShownEvent(workspace, { ...event, lost: lost.map(([, receiver]) => receiver) });
  else if (event && "round" in event) replaceShownEvent(workspace, { ...event, lost });
}

/** Changes the protocol's switches, and plays the same events again, from the first that is no settling. */
export function changeRules(workspace: Workspace, part: MessageRules): void {
  const { events, setup } = workspace.scenario;
  const first =
    1 +
    Math.max(
      0,
      events.peek().findIndex((event) => !("settle" in event)),
    );
  batch(() => {
    if (workspace.editor.editSetup({ rules: { ...setup.peek().rules, ...part } }) && events.peek().length > 0)
      playEvents(workspace, first, events.peek().length);
  });
}
