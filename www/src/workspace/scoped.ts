/** How a feature keeps state of its own. No module holds any: it belongs to a workspace, and lives as long. */

import { computed, untracked } from "@preact/signals";
import type { Workspace } from "./workspace";

/** `perWorkspace(() => signal(3))` gives a function from a workspace to its own signal, made on first use. */
export function perWorkspace<State>(
  create: (workspace: Workspace) => State,
): (workspace: Workspace) => State {
  const made = new WeakMap<Workspace, State>();
  return (workspace) => {
    if (!made.has(workspace))
      made.set(
        workspace,
        untracked(() => create(workspace)),
      );
    return made.get(workspace) as State;
  };
}

/** A function of a workspace whose value is remembered until a signal that it read changes. */
export function derived<Value>(compute: (workspace: Workspace) => Value): (workspace: Workspace) => Value {
  const signalOf = perWorkspace((workspace) => computed(() => compute(workspace)));
  return (workspace) => signalOf(workspace).value;
}
