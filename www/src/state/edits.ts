/** Changes to a network. Each returns a new document. */

import type { Doc, Setup, Traffic } from "../engine/pkg/waylay";

export type Link = readonly [number, number];

function renumberedTraffic(
  traffic: Traffic<number>,
  placeOf: (node: number) => number | undefined,
): Traffic<number> {
  const moved = <Row extends number[]>(rows: Row[]): Row[] =>
    rows
      .map((row) => row.map((cell, column) => (column === row.length - 1 ? cell : placeOf(cell))))
      .filter((row) => !row.includes(undefined)) as Row[];
  return "weights" in traffic ? { weights: moved(traffic.weights) } : { demands: moved(traffic.demands) };
}

/** The set-up for a renumbered network, without what referred to nodes that are gone. */
export function renumbered(
  setup: Setup<number>,
  placeOf: (node: number) => number | undefined,
): Setup<number> {
  const moved = (node: number | undefined): number | undefined =>
    node === undefined ? undefined : placeOf(node);
  const lies = (setup.lies ?? []).flatMap((lie) => {
    const [colluder, target, to, via] = [lie.colluder, lie.target, lie.to, lie.via].map(moved);
    const isOrphaned = lie.to !== undefined && to === undefined;
    return colluder === undefined || target === undefined || isOrphaned
      ? []
      : [{ ...lie, colluder, target, to, via }];
  });
  const colluders = (setup.colluders ?? []).flatMap((node) => placeOf(node) ?? []);
  return {
    ...setup,
    colluders,
    lies,
    traffic: setup.traffic && renumberedTraffic(setup.traffic, placeOf),
    target: moved(setup.target),
    source: moved(setup.source),
  };
}

/** a, b, … z, a2, b2, … */
function unusedName(names: string[]): string {
  const taken = new Set(names);
  for (let index = 0; ; index++) {
    const name = String.fromCharCode(97 + (index % 26)) + (index < 26 ? "" : Math.floor(index / 26) + 1);
    if (!taken.has(name)) return name;
  }
}

export function withNode(doc: Doc, point: readonly [number, number]): Doc {
  const positions = new Float64Array(doc.positions.length + 2);
  positions.set(doc.positions);
  positions.set(point, doc.positions.length);
  return { ...doc, names: [...doc.names, unusedName(doc.names)], positions };
}

function placeOfLink({ links }: Doc, [a, b]: Link): number {
  let end = links.indexOf(a);
  while (end >= 0 && links[end ^ 1] !== b) end = links.indexOf(a, end + 1);
  return end < 0 ? -1 : end & ~1;
}

export function hasLink(doc: Doc, link: Link): boolean {
  return placeOfLink(doc, link) >= 0;
}

export function withLink(doc: Doc, link: Link): Doc {
  if (link[0] === link[1] || hasLink(doc, link)) return doc;
  const links = new Uint32Array(doc.links.length + 2);
  links.set(doc.links);
  links.set(link, doc.links.length);
  return { ...doc, links };
}

export function withoutLink(doc: Doc, link: Link): Doc {
  const at = placeOfLink(doc, link);
  if (at < 0) return doc;
  const links = doc.links.slice(0, -2);
  links.set(doc.links.subarray(at + 2), at);
  return { ...doc, links };
}

export function withoutNodes(doc: Doc, nodes: number[]): Doc {
  const gone = new Set(nodes);
  const place = new Int32Array(doc.names.length);
  let kept = 0;
  for (let node = 0; node < place.length; node++) place[node] = gone.has(node) ? -1 : kept++;
  const links = new Uint32Array(doc.links.length);
  let ends = 0;
  for (let end = 0; end < doc.links.length; end++) {
    if (place[doc.links[end]] >= 0 && place[doc.links[end ^ 1]] >= 0) links[ends++] = place[doc.links[end]];
  }
  return {
    names: doc.names.filter((_, node) => place[node] >= 0),
    positions: doc.positions.filter((_, at) => place[at >> 1] >= 0),
    links: links.slice(0, ends),
    setup: renumbered(doc.setup, (node) => (place[node] < 0 ? undefined : place[node])),
  };
}

/** Exact to a pixel at this `scale` and no longer, since links carry every digit. */
export function tidy(along: number, scale: number): number {
  return Number(along.toFixed(Math.max(0, Math.min(20, Math.ceil(Math.log10(scale))))));
}

export function withMoved(doc: Doc, nodes: number[], step: readonly [number, number], scale: number): Doc {
  const positions = doc.positions.slice();
  for (const node of nodes)
    for (const axis of [0, 1])
      positions[2 * node + axis] = tidy(positions[2 * node + axis] + step[axis] / scale, scale);
  return { ...doc, positions };
}
