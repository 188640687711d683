import type { Signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";

interface Props {
  title: string;
  isOpen: Signal<boolean>;
  children: ComponentChildren;
}

/** Its content exists, and so computes, only while it is open. */
export function Fold({ title, isOpen, children }: Props): JSX.Element {
  const onToggle = ({ currentTarget }: { currentTarget: HTMLDetailsElement }): void => {
    isOpen.value = currentTarget.open;
  };
  return (
    <details open={isOpen.value} onToggle={onToggle}>
      <summary>{title}</summary>
      {isOpen.value && <div class="stack">{children}</div>}
    </details>
  );
}
