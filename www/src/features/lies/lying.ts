import type { Lie, Solved } from "../../engine/pkg/waylay";
import { grouped, shortened } from "../../ui/format";
import { derived } from "../../workspace/scoped";
import type { Workspace } from "../../workspace/workspace";

type Subject = Pick<Lie<number>, "colluder" | "target" | "to">;

function isAbout({ colluder, target, to }: Subject): (lie: Lie<number>) => boolean {
  return (lie) => lie.colluder === colluder && lie.target === target && lie.to === to;
}

/** The lie in force, if the user has written one. */
export function lieAbout(workspace: Workspace, subject: Subject): Lie<number> | undefined {
  const { lies, strategy } = workspace.scenario;
  return strategy.value === "custom" ? lies.value.findLast(isAbout(subject)) : undefined;
}

const baseOfLies = derived((workspace) => {
  const { setup, strategy } = workspace.scenario;
  return strategy.value === "custom" ? setup.value.base : strategy.value;
});

/** The attack on which one more lie would be laid. Lies that another bar has put aside come back with it. */
export const attackBeforeLie = derived((workspace): Solved => {
  const { solved } = workspace.routes;
  const { lies } = workspace.scenario;
  const { attack, effort } = solved.value;
  return { attack: { ...attack, strategy: "custom", base: baseOfLies(workspace), lies: lies.value }, effort };
});

/** The greatest number that a colluder may announce. */
const MAX_CLAIM = 1e9;

/** A typed announcement. An empty field has none, and no objection either. */
export function readClaim(text: string): { says?: number; objection?: string } {
  const typed = text.normalize("NFKC").trim();
  if (typed === "") return {};
  if (/^\d+$/.test(typed) && Number(typed) >= 1 && Number(typed) <= MAX_CLAIM) return { says: Number(typed) };
  return {
    objection: `“${shortened(typed, 20)}” was not used: a lie is a whole number from 1 to ${grouped(MAX_CLAIM)}.`,
  };
}

/** Sets or clears part of a lie. The strategy that was on screen becomes its base. */
export function writeLie(
  workspace: Workspace,
  subject: Subject,
  part: Pick<Lie<number>, "says" | "via">,
  gesture?: unknown,
): void {
  const { lies } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const lie = { ...lies.peek().findLast(isAbout(subject)), ...subject, ...part };
  const others = lies.peek().filter((other) => !isAbout(subject)(other));
  const all = lie.says === undefined && lie.via === undefined ? others : [...others, lie];

  if (all.length === 0) forgetLies(workspace, gesture);
  else editSetup({ lies: all, strategy: "custom", base: baseOfLies(workspace) }, gesture);
}

export function forgetLies(workspace: Workspace, gesture?: unknown): void {
  const { setup, strategy } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const back = strategy.peek() === "custom" ? (setup.peek().base ?? "honest") : strategy.peek();
  editSetup({ lies: [], base: undefined, strategy: back }, gesture);
}
