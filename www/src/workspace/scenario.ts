/** The parts of the document, each as a signal of its own, so that a reader wakes only for the part that it reads. */

import { computed, type ReadonlySignal } from "@preact/signals";
import type { Topology } from "../engine/messages";
import { CATALOGUE } from "../engine/pkg/catalogue";
import type { Attack, Change, Doc, Lie, Script, Setup, Strategy, Timeline } from "../engine/pkg/waylay";
import { runsUnder, STRATEGY_NAMES } from "../engine/strategies";
import { shortened } from "../ui/format";
import type { Link } from "./edits";
import { changesByPhase, type PlayedEvent } from "./events";
import { fieldsAffectingRoutes, type Scope } from "./fields";
import type { Snapshot } from "./snapshot";

export const DEFAULT_STRATEGY: Strategy = CATALOGUE.defaultStrategy;

const NOBODY: number[] = [];
const NO_CHANGES: Change<number>[] = [];
const NO_EVENTS: PlayedEvent[] = [];
const NO_LIES: Lie<number>[] = [];

export interface Scenario {
  doc: ReadonlySignal<Doc>;
  names: ReadonlySignal<string[]>;
  links: ReadonlySignal<Uint32Array>;
  isByPolicy: ReadonlySignal<boolean>;
  /** Under policy, who pays whom on each link; nothing if all join peers. */
  relationships: ReadonlySignal<Uint8Array | undefined>;
  /** By link; nothing if every link costs 1, and under policy, where costs play no part. */
  costs: ReadonlySignal<Uint32Array | undefined>;
  hasCosts: ReadonlySignal<boolean>;
  /** Whether any link costs more than 1, as drawn or after a change. */
  usesCosts: ReadonlySignal<boolean>;
  positions: ReadonlySignal<Float64Array>;
  graph: ReadonlySignal<Topology>;
  degrees: ReadonlySignal<Uint32Array>;
  setup: ReadonlySignal<Setup<number>>;
  colluders: ReadonlySignal<number[]>;
  colluderSet: ReadonlySignal<Set<number>>;
  /** Under policy these are the validators, and so are the next two. */
  monitors: ReadonlySignal<number[]>;
  /** The monitors that the colluders keep quiet. */
  knownMonitors: ReadonlySignal<number[]>;
  /** The monitors that do not collude. */
  activeMonitors: ReadonlySignal<number[]>;
  /** What one of them is called. */
  monitorWord: ReadonlySignal<"monitor" | "validator">;
  strategy: ReadonlySignal<Strategy>;
  /** The strategies of the protocol, in the order of their bars. */
  strategyNames: ReadonlySignal<Strategy[]>;
  lies: ReadonlySignal<Lie<number>[]>;
  changes: ReadonlySignal<Change<number>[]>;
  /** Whether routing runs message by message, and not in rounds. */
  isByMessage: ReadonlySignal<boolean>;
  events: ReadonlySignal<PlayedEvent[]>;
  /** For each change or event, what it does to a link, if anything. */
  linkChanges: ReadonlySignal<(Change<number> | undefined)[]>;
  /** The events and their rules. */
  scriptPart: ReadonlySignal<Script<number>>;
  source: ReadonlySignal<number | undefined>;
  target: ReadonlySignal<number | undefined>;
  /** The fields that only the timeline depends on. */
  timelinePart: ReadonlySignal<Timeline<number>>;
  /** The attack, played with this strategy. A reader is not woken by a change to any other field. */
  attackUnder: (name: Strategy) => Attack<number>;
  endsOf: (link: number) => Link;
  costOf: (link: number) => number;
  neighboursOf: (node: number, limit?: number) => number[];
  linkInWords: (link: Link) => string;
}

function routingPart(
  setup: ReadonlySignal<Setup<number>>,
  ...scopes: Scope[]
): ReadonlySignal<Setup<number>> {
  const fields = fieldsAffectingRoutes(scopes).map(
    (field) => [field, computed(() => setup.value[field])] as const,
  );
  return computed(() =>
    Object.fromEntries(fields.flatMap(([field, { value }]) => (value === undefined ? [] : [[field, value]]))),
  );
}

function degreesIn({ nodes, links }: Topology): Uint32Array {
  const degree = new Uint32Array(nodes);
  for (let end = 0; end < links.length; end++) degree[links[end]]++;
  return degree;
}

function neighboursIn(ends: Uint32Array, node: number, limit = Infinity): number[] {
  const found: number[] = [];
  for (let end = ends.indexOf(node); end >= 0 && found.length < limit; end = ends.indexOf(node, end + 1))
    found.push(ends[end ^ 1]);
  return found;
}

export function createScenario(snapshot: ReadonlySignal<Snapshot>): Scenario {
  const doc = computed(() => snapshot.value.doc);
  const names = computed(() => doc.value.names);
  const links = computed(() => doc.value.links);
  const protocol = computed(() => doc.value.setup.protocol);
  const isByPolicy = computed(() => protocol.value === "policy");
  /** A part that has a meaning only by distance. Under policy the document keeps it, but nothing reads it. */
  const byDistance = <Part>(read: () => Part, none: Part): ReadonlySignal<Part> =>
    computed(() => (isByPolicy.value ? none : read()));
  const costs = byDistance(() => doc.value.costs, undefined);
  const relationships = computed(() => (isByPolicy.value ? doc.value.relationships : undefined));
  const setup = computed(() => doc.value.setup);
  const nodeCount = computed(() => names.value.length);
  const graph = computed(
    (): Topology => ({
      nodes: nodeCount.value,
      links: links.value,
      costs: costs.value,
      ...(isByPolicy.value && { policy: { relationships: relationships.value, names: names.value } }),
    }),
  );
  const colluders = computed(() => setup.value.colluders ?? NOBODY);
  const colluderSet = computed(() => new Set(colluders.value));
  const monitors = computed(() => setup.value[isByPolicy.value ? "validators" : "monitors"] ?? NOBODY);
  const changes = byDistance(() => setup.value.changes ?? NO_CHANGES, NO_CHANGES);
  const timelinePart = routingPart(setup, "timeline");
  const events = computed(() => setup.value.events ?? NO_EVENTS);
  const isByMessage = computed(() => setup.value.events !== undefined);
  const linkChanges = computed(() =>
    changesByPhase(isByMessage.value ? { events: events.value } : { changes: changes.value }),
  );
  const [builtInPart, customPart] = [routingPart(setup, "always"), routingPart(setup, "always", "custom")];
  return {
    doc,
    names,
    links,
    costs,
    isByPolicy,
    relationships,
    monitorWord: computed(() => (isByPolicy.value ? "validator" : "monitor")),
    strategyNames: computed(() => STRATEGY_NAMES.filter((name) => runsUnder(name, protocol.value))),
    hasCosts: computed(() => costs.value !== undefined),
    usesCosts: computed(
      () => costs.value !== undefined || linkChanges.value.some((change) => (change?.cost ?? 1) > 1),
    ),
    positions: computed(() => doc.value.positions),
    graph,
    degrees: computed(() => degreesIn(graph.value)),
    setup,
    colluders,
    colluderSet,
    monitors,
    knownMonitors: computed(() =>
      setup.value.monitors_hidden && !isByPolicy.value ? NOBODY : monitors.value,
    ),
    activeMonitors: computed(() => monitors.value.filter((node) => !colluderSet.value.has(node))),
    strategy: computed(() => setup.value.strategy ?? DEFAULT_STRATEGY),
    lies: byDistance(() => setup.value.lies ?? NO_LIES, NO_LIES),
    changes,
    source: computed(() => setup.value.source),
    // Events are always shown for some target.
    target: computed(() => setup.value.target ?? (isByMessage.value && nodeCount.value > 0 ? 0 : undefined)),
    isByMessage,
    events,
    linkChanges,
    scriptPart: routingPart(setup, "script"),
    timelinePart: byDistance(() => timelinePart.value, {}),
    attackUnder: (name) => ({ ...(name === "custom" ? customPart : builtInPart).value, strategy: name }),
    endsOf: (link) => [links.value[2 * link], links.value[2 * link + 1]],
    costOf: (link) => costs.value?.[link] ?? 1,
    neighboursOf: (node, limit) => neighboursIn(links.value, node, limit),
    linkInWords: (link) => link.map((node) => shortened(names.value[node], 20)).join(" – "),
  };
}
