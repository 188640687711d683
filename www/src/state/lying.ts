import type { Lie } from "../engine/pkg/waylay";
import { changeSetup, lies, setup, strategy } from "./document";

type Subject = Pick<Lie<number>, "colluder" | "target" | "to">;

function isAbout({ colluder, target, to }: Subject): (lie: Lie<number>) => boolean {
  return (lie) => lie.colluder === colluder && lie.target === target && lie.to === to;
}

/** The lie in force, if the user has written one. */
export function lieAbout(subject: Subject): Lie<number> | undefined {
  return strategy.value === "custom" ? lies.value.findLast(isAbout(subject)) : undefined;
}

/** Sets or clears part of a lie. The strategy that was on screen becomes its base. */
export function writeLie(subject: Subject, part: Pick<Lie<number>, "says" | "via">, gesture?: unknown): void {
  const lie = { ...lies.peek().findLast(isAbout(subject)), ...subject, ...part };
  const others = lies.peek().filter((other) => !isAbout(subject)(other));
  const all = lie.says === undefined && lie.via === undefined ? others : [...others, lie];
  const base = strategy.peek() === "custom" ? setup.peek().base : strategy.peek();
  if (all.length === 0) forgetLies();
  else changeSetup({ lies: all, strategy: "custom", base }, gesture);
}

export function forgetLies(): void {
  const back = strategy.peek() === "custom" ? (setup.peek().base ?? "honest") : strategy.peek();
  changeSetup({ lies: [], base: undefined, strategy: back });
}
