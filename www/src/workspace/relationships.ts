/** Who pays whom. A document has a number for each link: see `Doc.relationships`. */

import type { Doc, Protocol, Relationship, Setup } from "../engine/pkg/waylay";
import { defaultStrategyUnder, runsUnder } from "../engine/strategies";

export const PEERS = 0;
export const FIRST_PROVIDES = 1;
export const SECOND_PROVIDES = 2;

/** How steep a link must be drawn, as its rise over its run, for its upper end to count as the provider. */
const LEAST_SLOPE = 0.3;

/** Nothing if all are peers, so that a network has only one way to be without providers. */
export function unlessAllPeers(relationships: Uint8Array): Uint8Array | undefined {
  return relationships.some((kind) => kind !== PEERS) ? relationships : undefined;
}

/** Nothing for a link between peers. */
export function providerOf(
  { links, relationships }: Pick<Doc, "links" | "relationships">,
  link: number,
): number | undefined {
  const kind = relationships?.[link] ?? PEERS;
  return kind === PEERS ? undefined : links[2 * link + kind - FIRST_PROVIDES];
}

/** What the other end of `link` is to `node`. */
export function relationshipOver(doc: Doc, link: number, node: number): Relationship {
  const provider = providerOf(doc, link);
  return provider === undefined ? "peer" : provider === node ? "customer" : "provider";
}

/** The kind that a link's drawing suggests: the higher end is the provider, and ends side by side are peers. */
export function kindAsDrawn({ links, positions }: Doc, link: number): number {
  const [run, rise] = [0, 1].map(
    (axis) => positions[2 * links[2 * link + 1] + axis] - positions[2 * links[2 * link] + axis],
  );
  return Math.abs(rise) <= LEAST_SLOPE * Math.abs(run) ? PEERS : rise > 0 ? FIRST_PROVIDES : SECOND_PROVIDES;
}

export function withRelationships(doc: Doc, links: Iterable<number>, kindOf: (link: number) => number): Doc {
  const relationships = doc.relationships?.slice() ?? new Uint8Array(doc.links.length / 2);
  for (const link of links) relationships[link] = kindOf(link);
  return { ...doc, relationships: unlessAllPeers(relationships) };
}

/** The set-up under the other protocol. Its costs, monitors, lies and changes are kept for the way back. */
export function underProtocol(setup: Setup<number>, protocol: Protocol): Setup<number> {
  const { experiment, strategy } = setup;
  const usual = defaultStrategyUnder(protocol);
  return {
    ...setup,
    protocol: protocol === "policy" ? protocol : undefined,
    strategy: strategy && runsUnder(strategy, protocol) ? strategy : usual,
    experiment: experiment && { ...experiment, strategies: ["honest", usual], paper: undefined },
  };
}
