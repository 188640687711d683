import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useWorkspace } from "../../workspace/context";
import { perWorkspace } from "../../workspace/scoped";

interface Props {
  title: string;
  startsOpen?: boolean;
  children: ComponentChildren;
}

/** By title, so that a fold stays as the user left it when its tab is shown again. */
const toggled = perWorkspace(() => signal<Record<string, boolean>>({}));

/** Its content exists, and so computes, only while it is open. */
export function Fold({ title, startsOpen = false, children }: Props): JSX.Element {
  const workspace = useWorkspace();
  const isOpen = toggled(workspace).value[title] ?? startsOpen;
  const onToggle = ({ currentTarget }: { currentTarget: HTMLDetailsElement }): void => {
    toggled(workspace).value = { ...toggled(workspace).peek(), [title]: currentTarget.open };
  };
  return (
    <details open={isOpen} onToggle={onToggle}>
      <summary>{title}</summary>
      {isOpen && <div class="stack">{children}</div>}
    </details>
  );
}
