import { computed, type ReadonlySignal } from "@preact/signals";
import type { Topology } from "../engine/messages";
import { CATALOGUE } from "../engine/pkg/catalogue";
import type { Change, Doc, Lie, Setup, Strategy } from "../engine/pkg/waylay";
import { plural } from "../ui/format";
import type { Link } from "./edits";
import { fieldsAffectingRoutes, type Scope } from "./fields";
import { record, snapshot } from "./history";
import { exceededLimit } from "./limits";
import { notify } from "./notices";

export type { Doc };

/** Never changed in place, so parts that stay the same keep their identity. */
export const doc = computed(() => snapshot.value.doc);

export const DEFAULT_STRATEGY: Strategy = CATALOGUE.defaultStrategy;

const NOBODY: number[] = [];
const NO_CHANGES: Change<number>[] = [];
const NO_LIES: Lie<number>[] = [];

export const names = computed(() => doc.value.names);
export const links = computed(() => doc.value.links);
/** By link; nothing if every link costs 1. */
export const costs = computed(() => doc.value.costs);
export const hasCosts = computed(() => costs.value !== undefined);
export const positions = computed(() => doc.value.positions);
export const setup = computed(() => doc.value.setup);
export const colluders = computed(() => setup.value.colluders ?? NOBODY);
export const monitors = computed(() => setup.value.monitors ?? NOBODY);
/** Those that the colluders keep quiet. */
export const knownMonitors = computed(() => (setup.value.monitors_hidden ? NOBODY : monitors.value));
export const strategy = computed((): Strategy => setup.value.strategy ?? DEFAULT_STRATEGY);
export const lies = computed(() => setup.value.lies ?? NO_LIES);
export const changes = computed(() => setup.value.changes ?? NO_CHANGES);
export const source = computed(() => setup.value.source);
export const target = computed(() => setup.value.target);

function routingPart(...scopes: Scope[]): ReadonlySignal<Setup<number>> {
  const fields = fieldsAffectingRoutes(scopes).map(
    (field) => [field, computed(() => setup.value[field])] as const,
  );
  return computed(() =>
    Object.fromEntries(fields.flatMap(([field, { value }]) => (value === undefined ? [] : [[field, value]]))),
  );
}

const builtInPart = routingPart("always");
const customPart = routingPart("always", "custom");
export const timelinePart = routingPart("timeline");

/** The set-up that routes under `name` depend on. A reader is not woken by a change to any other field. */
export function setupUnder(name: Strategy): Setup<number> {
  return { ...(name === "custom" ? customPart : builtInPart).value, strategy: name };
}

const nodeCount = computed(() => names.value.length);
export const graph = computed(
  (): Topology => ({ nodes: nodeCount.value, links: links.value, costs: costs.value }),
);
export const colluderSet = computed(() => new Set(colluders.value));

export const degrees = computed(() => {
  const degree = new Uint32Array(nodeCount.value);
  const ends = links.value;
  for (let end = 0; end < ends.length; end++) degree[ends[end]]++;
  return degree;
});

export function endsOf(link: number): Link {
  return [links.value[2 * link], links.value[2 * link + 1]];
}

export function costOf(link: number): number {
  return costs.value?.[link] ?? 1;
}

export function neighboursOf(node: number, limit: number): number[] {
  const ends = links.value;
  const found: number[] = [];
  for (let end = ends.indexOf(node); end >= 0 && found.length < limit; end = ends.indexOf(node, end + 1))
    found.push(ends[end ^ 1]);
  return found;
}

function reportDroppedChanges(count: number): void {
  const text = `${plural(count, "change")} after settling named what is now gone, and went with it. Undo brings both back.`;
  notify({ topic: "changes", tone: "info", text, step: snapshot.peek() });
}

/**
 * Every edit comes through here. Changes in a row with the same `gesture` undo as one.
 * Returns false, with a notice, if the document could not be opened again.
 */
export function change(next: Doc, gesture?: unknown): boolean {
  const limit = exceededLimit(next);
  if (limit) notify({ topic: "outcome", tone: "error", text: `Nothing was changed: ${limit}.` });
  else if (next !== doc.peek()) {
    const dropped =
      next.links === links.peek() ? 0 : changes.peek().length - (next.setup.changes?.length ?? 0);
    record({ ...snapshot.peek(), doc: next, isTouched: true }, gesture);
    if (dropped > 0) reportDroppedChanges(dropped);
  }
  return !limit;
}

export function changeSetup(part: Setup<number>, gesture?: unknown): void {
  change({ ...doc.peek(), setup: { ...setup.peek(), ...part } }, gesture);
}
