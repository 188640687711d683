/** Links that fail or change their cost after settling, and the network as they leave it. */

import { batch, computed, signal } from "@preact/signals";
import type { Change } from "../engine/pkg/waylay";
import { grouped } from "../ui/format";
import { linkInWords } from "./costs";
import { changeSetup, changes, costs, graph, links, target } from "./document";
import { indexOfLink, type Link } from "./edits";
import { setMode, tool } from "./modes";
import { announce } from "./notices";
import { moment, playLastChange } from "./playback";
import { select } from "./selection";

/** In place of a failed link's cost. */
export const FAILED = 0;

export interface ChangedLinks {
  /** Those as drawn, and after them any new ones. */
  links: Uint32Array;
  /** Nothing if all are 1. */
  costs?: Uint32Array;
}

function linksAfter(happened: Change<number>[]): ChangedLinks {
  let now: ChangedLinks = { links: links.value, costs: costs.value };
  for (const { link, cost } of happened) {
    const found = indexOfLink(now, link);
    if (found < 0 && !cost) continue;
    const ends = found < 0 ? Uint32Array.from([...now.links, ...link]) : now.links;
    const amounts = new Uint32Array(ends.length / 2).fill(1);
    amounts.set(now.costs ?? []);
    amounts[found < 0 ? amounts.length - 1 : found] = cost ?? FAILED;
    now = { links: ends, costs: amounts };
  }
  return now;
}

/** How many of the changes have happened on screen. */
export const phase = computed(() => moment.value.phase);

export const linksNow = computed(() => linksAfter(changes.value.slice(0, phase.value)));

/** Whether any link costs more than 1, as drawn or after a change. */
export const usesCosts = computed(
  () => costs.value !== undefined || changes.value.some(({ cost }) => (cost ?? 1) > 1),
);

export function endsNow(link: number): Link {
  return [linksNow.value.links[2 * link], linksNow.value.links[2 * link + 1]];
}

export function costNow(link: number): number {
  return linksNow.value.costs?.[link] ?? 1;
}

/** The link's cost once the first `count` changes have happened; `FAILED` if there is no such link then. */
export function costAfter(link: Link, count: number): number {
  const after = linksAfter(changes.value.slice(0, count));
  const found = indexOfLink(after, link);
  return found < 0 ? FAILED : (after.costs?.[found] ?? 1);
}

export function outcomeInWords({ cost }: Change<number>): string {
  return cost ? `costs ${grouped(cost)}` : "fails";
}

const edited = signal<{ link: Link; graph: unknown } | undefined>(undefined);

/** The link for which a change is being typed. Any edit of the network may renumber its ends. */
export const editedChange = computed(() =>
  edited.value?.graph === graph.value ? edited.value.link : undefined,
);

export function editChange(link: Link | undefined): void {
  edited.value = link && { link, graph: graph.peek() };
}

/** Puts it after the others, and plays it. Without a cost, the link fails. */
export function addChange([a, b]: Link, cost?: number): void {
  const change: Change<number> = { link: [a, b], cost };
  batch(() => {
    changeSetup({ changes: [...changes.peek(), change], target: target.peek() ?? a });
    if (tool.peek() === "change") setMode({ tool: "collude" });
    select();
  });
  announce(`After settling, ${linkInWords([a, b])} ${outcomeInWords(change)}.`);
  playLastChange();
}

export function removeChange(index: number): void {
  const kept = changes.peek().toSpliced(index, 1);
  // Their switches go with the last change, so that the scenario is a plain one again.
  changeSetup(
    kept.length > 0
      ? { changes: kept }
      : { changes: undefined, infinity: undefined, poison_reverse: undefined },
  );
}
