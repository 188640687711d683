import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";

interface Props {
  title: string;
  startsOpen?: boolean;
  children: ComponentChildren;
}

/** By title, so that a fold stays as the user left it when its tab is shown again. */
const toggled = signal<Record<string, boolean>>({});

/** Its content exists, and so computes, only while it is open. */
export function Fold({ title, startsOpen = false, children }: Props): JSX.Element {
  const isOpen = toggled.value[title] ?? startsOpen;
  const onToggle = ({ currentTarget }: { currentTarget: HTMLDetailsElement }): void => {
    toggled.value = { ...toggled.peek(), [title]: currentTarget.open };
  };
  return (
    <details open={isOpen} onToggle={onToggle}>
      <summary>{title}</summary>
      {isOpen && <div class="stack">{children}</div>}
    </details>
  );
}
