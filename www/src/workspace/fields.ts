/**
 * What the page must know about each field of a scenario. The types come from Rust, and these tables must
 * cover them: a field that is added there does not compile here until it has its row.
 */

import type { Change, Doc, Lie, Setup, Traffic } from "../engine/pkg/waylay";
import { renumberedEvent } from "./events";
import { PEERS, unlessAllPeers } from "./relationships";

/** A node's number after an edit; nothing if the node is gone. */
export type Renumbering = (node: number) => number | undefined;

/** Like `Shape`, but no field may be left out. */
type Complete<Shape> = { [Field in keyof Required<Shape>]: Shape[Field] };

/** What an edit changes. An activity allows some kinds and refuses the others. */
export type EditKind =
  | "network"
  | "costs"
  | "relationships"
  | "colluders"
  | "monitors"
  | "strategy"
  | "message"
  | "timeline"
  | "notes";

interface SetupField<Value> {
  edit: EditKind;
  /**
   * Whether routes and counts depend on it: always, only under the custom strategy, only in rounds, only message
   * by message, or never.
   * Those that do are sent with every question about routes, and changing one makes the answers stale.
   */
  affectsRoutes: "always" | "custom" | "timeline" | "script" | "never";
  /** The value in a renumbered network, without what referred to nodes that are gone. */
  renumbered: (value: Value, numberOf: Renumbering) => Value | undefined;
}

const unchanged = <Value>(value: Value): Value => value;
const renumberedNode = (node: number | undefined, numberOf: Renumbering): number | undefined =>
  node === undefined ? undefined : numberOf(node);

const renumberedNodes = (nodes: number[], numberOf: Renumbering): number[] =>
  nodes.flatMap((node) => numberOf(node) ?? []);

function renumberedLie(lie: Lie<number>, numberOf: Renumbering): Complete<Lie<number>>[] {
  const [colluder, target, to, via] = [lie.colluder, lie.target, lie.to, lie.via].map((node) =>
    renumberedNode(node, numberOf),
  );
  if (colluder === undefined || target === undefined || (lie.to !== undefined && to === undefined)) return [];
  return [{ colluder, target, to, via, says: lie.says }];
}

function renumberedTraffic(traffic: Traffic<number>, numberOf: Renumbering): Traffic<number> {
  // A row is one or two nodes, and then an amount.
  const moved = <Row extends number[]>(rows: Row[]): Row[] =>
    rows
      .map((row) => row.map((cell, column) => (column === row.length - 1 ? cell : numberOf(cell))))
      .filter((row) => !row.includes(undefined)) as Row[];
  return "weights" in traffic ? { weights: moved(traffic.weights) } : { demands: moved(traffic.demands) };
}

type SetupKey = keyof Setup<number>;

const SETUP_FIELDS: { [Field in SetupKey]: SetupField<NonNullable<Setup<number>[Field]>> } = {
  title: { edit: "notes", affectsRoutes: "never", renumbered: unchanged },
  note: { edit: "notes", affectsRoutes: "never", renumbered: unchanged },
  credit: { edit: "notes", affectsRoutes: "never", renumbered: unchanged },
  protocol: { edit: "relationships", affectsRoutes: "always", renumbered: unchanged },
  validators: { edit: "monitors", affectsRoutes: "always", renumbered: renumberedNodes },
  check: { edit: "monitors", affectsRoutes: "always", renumbered: unchanged },
  colluders: { edit: "colluders", affectsRoutes: "always", renumbered: renumberedNodes },
  monitors: { edit: "monitors", affectsRoutes: "always", renumbered: renumberedNodes },
  monitors_hidden: { edit: "monitors", affectsRoutes: "always", renumbered: unchanged },
  // Each question names the strategy that it is about, which need not be the chosen one.
  strategy: { edit: "strategy", affectsRoutes: "never", renumbered: unchanged },
  target: { edit: "message", affectsRoutes: "never", renumbered: renumberedNode },
  source: { edit: "message", affectsRoutes: "never", renumbered: renumberedNode },
  seed: { edit: "message", affectsRoutes: "never", renumbered: unchanged },
  base: { edit: "strategy", affectsRoutes: "custom", renumbered: unchanged },
  lies: {
    edit: "strategy",
    affectsRoutes: "custom",
    renumbered: (lies, numberOf) => lies.flatMap((lie) => renumberedLie(lie, numberOf)),
  },
  changes: {
    edit: "timeline",
    affectsRoutes: "timeline",
    renumbered: (changes, numberOf) =>
      changes.flatMap(({ link, cost }): Complete<Change<number>>[] => {
        const [a, b] = link.map(numberOf);
        return a === undefined || b === undefined ? [] : [{ link: [a, b], cost }];
      }),
  },
  infinity: { edit: "timeline", affectsRoutes: "timeline", renumbered: unchanged },
  poison_reverse: { edit: "timeline", affectsRoutes: "timeline", renumbered: unchanged },
  rules: { edit: "timeline", affectsRoutes: "script", renumbered: unchanged },
  events: {
    edit: "timeline",
    affectsRoutes: "script",
    renumbered: (events, numberOf) => events.flatMap((event) => renumberedEvent(event, numberOf)),
  },
  traffic: { edit: "notes", affectsRoutes: "never", renumbered: renumberedTraffic },
  experiment: { edit: "notes", affectsRoutes: "never", renumbered: unchanged },
  game: { edit: "strategy", affectsRoutes: "never", renumbered: unchanged },
};

export const SETUP_KEYS = Object.keys(SETUP_FIELDS) as SetupKey[];

export type Scope = SetupField<unknown>["affectsRoutes"];

export function fieldsAffectingRoutes(scopes: Scope[]): SetupKey[] {
  return SETUP_KEYS.filter((field) => scopes.includes(SETUP_FIELDS[field].affectsRoutes));
}

export function renumbered(setup: Setup<number>, numberOf: Renumbering): Setup<number> {
  const result = { ...setup };
  const renumber = <Field extends SetupKey>(field: Field): void => {
    const value = setup[field];
    if (value !== undefined && value !== null)
      result[field] = SETUP_FIELDS[field].renumbered(value, numberOf);
  };
  SETUP_KEYS.forEach(renumber);
  return result;
}

/** A node or a link to be put after the last one. */
export interface Addition {
  node?: { name: string; point: readonly [number, number] };
  link?: readonly [number, number];
}

export interface Removal {
  /** By node, its new number, or -1. Nothing if all nodes stay. */
  numbers?: Int32Array;
  /** The indices of the links that stay. */
  keptLinks: Uint32Array;
}

/** Each gives back the same value if the edit does not concern it, since caches and saving compare by identity. */
interface DocField<Value> {
  added: (value: Value, addition: Addition) => Value;
  removed: (value: Value, removal: Removal) => Value;
}

function appended<Values extends Uint8Array | Uint32Array | Float64Array>(
  values: Values,
  more: readonly number[],
  Kind: new (length: number) => Values,
): Values {
  const longer = new Kind(values.length + more.length);
  longer.set(values);
  longer.set(more, values.length);
  return longer;
}

/** Nothing if all are 1, so that a network has only one way to be without costs. */
export function unlessAllOne(costs: Uint32Array): Uint32Array | undefined {
  return costs.some((cost) => cost !== 1) ? costs : undefined;
}

type DocKey = keyof Required<Doc>;

const DOC_FIELDS: { [Field in DocKey]: DocField<Doc[Field]> } = {
  names: {
    added: (names, { node }) => (node ? [...names, node.name] : names),
    removed: (names, { numbers }) => (numbers ? names.filter((_, node) => numbers[node] >= 0) : names),
  },
  links: {
    added: (links, { link }) => (link ? appended<Uint32Array>(links, link, Uint32Array) : links),
    removed: (links, { numbers, keptLinks }) => {
      const kept = new Uint32Array(2 * keptLinks.length);
      for (let end = 0; end < kept.length; end++) {
        const node = links[2 * keptLinks[end >> 1] + (end & 1)];
        kept[end] = numbers ? numbers[node] : node;
      }
      return kept;
    },
  },
  costs: {
    added: (costs, { link }) => (costs && link ? appended<Uint32Array>(costs, [1], Uint32Array) : costs),
    removed: (costs, { keptLinks }) => costs && unlessAllOne(keptLinks.map((link) => costs[link])),
  },
  relationships: {
    added: (kinds, { link }) => (kinds && link ? appended<Uint8Array>(kinds, [PEERS], Uint8Array) : kinds),
    removed: (kinds, { keptLinks }) =>
      kinds && unlessAllPeers(Uint8Array.from(keptLinks, (link) => kinds[link])),
  },
  positions: {
    added: (xy, { node }) => (node ? appended<Float64Array>(xy, node.point, Float64Array) : xy),
    removed: (xy, { numbers }) => (numbers ? xy.filter((_, at) => numbers[at >> 1] >= 0) : xy),
  },
  setup: {
    added: unchanged,
    removed: (setup, { numbers }) =>
      numbers ? renumbered(setup, (node) => (numbers[node] < 0 ? undefined : numbers[node])) : setup,
  },
};

export const DOC_PARTS = Object.keys(DOC_FIELDS) as DocKey[];

function mapped(doc: Doc, edit: <Field extends DocKey>(field: Field) => Doc[Field]): Doc {
  return { ...doc, ...Object.fromEntries(DOC_PARTS.map((field) => [field, edit(field)])) };
}

export function withAdded(doc: Doc, addition: Addition): Doc {
  return mapped(doc, (field) => DOC_FIELDS[field].added(doc[field], addition));
}

export function withRemoved(doc: Doc, removal: Removal): Doc {
  return mapped(doc, (field) => DOC_FIELDS[field].removed(doc[field], removal));
}

export function editsBetween(before: Doc, after: Doc): EditKind[] {
  const kinds = SETUP_KEYS.filter((field) => before.setup[field] !== after.setup[field]).map(
    (field) => SETUP_FIELDS[field].edit,
  );
  if (before.names !== after.names || before.links !== after.links || before.positions !== after.positions)
    kinds.push("network");
  else if (before.costs !== after.costs) kinds.push("costs");
  else if (before.relationships !== after.relationships) kinds.push("relationships");
  return kinds;
}
