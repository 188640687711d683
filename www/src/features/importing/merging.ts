/** Brings a new reading of a file into a document that has been edited since the old reading. */

import type { Doc } from "../../engine/pkg/waylay";
import { range } from "../../ui/format";
import { withPossibleEvents } from "../../workspace/events";
import { renumbered, unlessAllOne } from "../../workspace/fields";
import {
  FIRST_PROVIDES,
  PEERS,
  providerOf,
  SECOND_PROVIDES,
  underProtocol,
  withRelationships,
} from "../../workspace/relationships";

/** A network in which each node goes by the name that the file gave it, so that three versions can be compared. */
interface Version {
  /** By name in the file, the node's number. */
  nodes: Map<string, number>;
  /** By both ends' names, the link's ends and its cost. */
  links: Map<string, [string, string, number]>;
}

function versionOf({ links, costs }: Doc, names: string[]): Version {
  const byEnds: Version["links"] = new Map();
  for (let link = 0; 2 * link < links.length; link++) {
    const [a, b] = [names[links[2 * link]], names[links[2 * link + 1]]];
    byEnds.set(JSON.stringify([a, b].sort()), [a, b, costs?.[link] ?? 1]);
  }
  return { nodes: new Map(names.map((name, node) => [name, node])), links: byEnds };
}

function placeOf({ positions }: Doc, node: number): number[] {
  return [positions[2 * node], positions[2 * node + 1]];
}

/** By node, its name in the file. A renamed node is known by its place or its number, and an added one gets a new key. */
function namesInFile(edited: Doc, original: Doc): string[] {
  const byName = new Map(original.names.map((name, node) => [name, node]));
  const byPlace = new Map(original.names.map((_, node) => [placeOf(original, node).join(), node]));
  const isInPlace = (node: number, old: number): boolean =>
    placeOf(edited, node).join() === placeOf(original, old).join();
  const guesses: ((node: number, namesake?: number) => number | undefined)[] = [
    (node, namesake) => (namesake !== undefined && isInPlace(node, namesake) ? namesake : undefined),
    (node) => byPlace.get(placeOf(edited, node).join()),
    (_, namesake) => namesake,
    (node) => (edited.names.length === original.names.length ? node : undefined),
  ];
  const unclaimed = new Set(original.names.keys());
  const keys: (string | undefined)[] = [];
  for (const guess of guesses)
    edited.names.forEach((name, node) => {
      const old = keys[node] === undefined ? guess(node, byName.get(name)) : undefined;
      if (old !== undefined && unclaimed.delete(old)) keys[node] = original.names[old];
    });
  return edited.names.map((name, node) => keys[node] ?? (byName.has(name) ? `\0${name}` : name));
}

/** What the user has, less what the new reading drops, plus what it adds. */
function mergedKeys(
  mine: Map<string, unknown>,
  before: Map<string, unknown>,
  after: Map<string, unknown>,
): string[] {
  return [
    ...[...mine.keys()].filter((key) => after.has(key) || !before.has(key)),
    ...[...after.keys()].filter((key) => !before.has(key) && !mine.has(key)),
  ];
}

/** `edited` began as `oldReading`. Where the user changed nothing, the result is as in `newReading`. */
export function withNewReading(edited: Doc, oldReading: Doc, newReading: Doc): Doc {
  const keys = namesInFile(edited, oldReading);
  const [mine, before, after] = [
    versionOf(edited, keys),
    versionOf(oldReading, oldReading.names),
    versionOf(newReading, newReading.names),
  ];
  const nodes = mergedKeys(mine.nodes, before.nodes, after.nodes);
  const numbers = new Map(nodes.map((key, node) => [key, node]));
  const hasSameNodes = nodes.length === keys.length && keys.every((key) => numbers.has(key));

  const place = (key: string): number[] => {
    const [own, old, read] = [mine, before, after].map((version) => version.nodes.get(key));
    if (own === undefined) return placeOf(newReading, read ?? 0);
    const isUnmoved = old !== undefined && placeOf(edited, own).join() === placeOf(oldReading, old).join();
    return !hasSameNodes && isUnmoved && read !== undefined
      ? placeOf(newReading, read)
      : placeOf(edited, own);
  };
  const links = mergedKeys(mine.links, before.links, after.links).flatMap((key) => {
    const [own, old, read] = [mine, before, after].map((version) => version.links.get(key));
    const [a, b, cost] = (own?.[2] === old?.[2] ? read : own) ?? ["", "", 0];
    const [from, to] = [numbers.get(a), numbers.get(b)];
    return from === undefined || to === undefined ? [] : [{ ends: [from, to], cost }];
  });
  const taken = new Set(edited.names.filter((_, node) => numbers.has(keys[node])));
  return withPossibleEvents({
    names: nodes.map(
      (key) => edited.names[mine.nodes.get(key) ?? -1] ?? (taken.has(key) ? `${key} (2)` : key),
    ),
    positions: Float64Array.from(nodes.flatMap(place)),
    links: Uint32Array.from(links.flatMap(({ ends }) => ends)),
    costs: unlessAllOne(Uint32Array.from(links, ({ cost }) => cost)),
    setup: renumbered(edited.setup, (node) => numbers.get(keys[node])),
  });
}

/** `edited` under policy. A link that the file does not have joins peers. Unless nodes were added, it gets the file's drawing too. */
export function withRelationshipsOf(edited: Doc, read: Doc): Doc {
  const numbers = new Map(read.names.map((name, node) => [name, node]));
  const inFile = edited.names.map((name) => numbers.get(name) ?? Number.NaN);
  const key = (provider: number, customer: number): number => provider * read.names.length + customer;
  const paid = new Set<number>();
  for (let link = 0; 2 * link < read.links.length; link++) {
    const provider = providerOf(read, link);
    if (provider !== undefined)
      paid.add(key(provider, read.links[2 * link] + read.links[2 * link + 1] - provider));
  }
  const kindOf = (link: number): number => {
    const [a, b] = [inFile[edited.links[2 * link]], inFile[edited.links[2 * link + 1]]];
    return paid.has(key(a, b)) ? FIRST_PROVIDES : paid.has(key(b, a)) ? SECOND_PROVIDES : PEERS;
  };
  const positions = inFile.some(Number.isNaN)
    ? edited.positions
    : edited.positions.map((_, at) => read.positions[2 * inFile[at >> 1] + (at & 1)]);
  const validators = read.setup.validators?.map((node) => inFile.indexOf(node)).filter((node) => node >= 0);
  const setup = underProtocol({ validators, ...edited.setup }, "policy");
  return { ...withRelationships(edited, range(0, edited.links.length / 2), kindOf), positions, setup };
}
