/** The events of a scenario that runs message by message, as data. What they do to routes is the engine's to say. */

import type { Change, Doc, ScriptedEvent, Setup } from "../engine/pkg/waylay";

export type PlayedEvent = ScriptedEvent<number>;

/** For each phase after the start, the link that it changes, if it changes one. */
export function changesByPhase({ changes = [], events }: Setup<number>): (Change<number> | undefined)[] {
  return (
    events?.map((event) => ("link" in event ? { link: event.link, cost: event.cost } : undefined)) ?? changes
  );
}

/** The routers that are down after these events. */
export function crashedAfter(events: PlayedEvent[]): Set<number> {
  const crashed = new Set<number>();
  for (const event of events) {
    if ("crash" in event) crashed.add(event.crash);
    if ("restart" in event) crashed.delete(event.restart);
  }
  return crashed;
}

/** The events without those that fail a link which never was. A file that has such an event is refused. */
export function possibleEvents({ links }: Pick<Doc, "links">, events: PlayedEvent[]): PlayedEvent[] {
  const key = (a: number, b: number): string => `${Math.min(a, b)} ${Math.max(a, b)}`;
  if (!events.some((event) => "link" in event && !event.cost)) return events;
  const known = new Set<string>();
  for (let end = 0; end < links.length; end += 2) known.add(key(links[end], links[end + 1]));
  const kept = events.filter((event) => {
    if (!("link" in event)) return true;
    if (event.cost) known.add(key(...event.link));
    return known.has(key(...event.link));
  });
  return kept.length === events.length ? events : kept;
}

export function withPossibleEvents(doc: Doc): Doc {
  const events = doc.setup.events && possibleEvents(doc, doc.setup.events);
  return events === doc.setup.events ? doc : { ...doc, setup: { ...doc.setup, events } };
}

/** The event in a renumbered network, or nothing if it was about a router that is gone. */
export function renumberedEvent(
  event: PlayedEvent,
  numberOf: (node: number) => number | undefined,
): PlayedEvent[] {
  const one = (node: number): number[] => [numberOf(node)].filter((number) => number !== undefined);
  const pair = ([a, b]: [number, number]): [number, number][] =>
    one(a).flatMap((from) => one(b).map((to): [number, number] => [from, to]));
  if ("send" in event) return one(event.send).map((send) => ({ send, lost: event.lost?.flatMap(one) ?? [] }));
  if ("round" in event) return [{ ...event, lost: event.lost?.flatMap(pair) ?? [] }];
  if ("link" in event) return pair(event.link).map((link) => ({ ...event, link }));
  if ("crash" in event) return one(event.crash).map((crash) => ({ crash }));
  return "restart" in event ? one(event.restart).map((restart) => ({ restart })) : [event];
}
