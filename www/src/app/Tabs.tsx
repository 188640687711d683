import type { FunctionComponent, JSX } from "preact";
import { CloseButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";
import { useWorkspace } from "../workspace/context";
import type { Tab } from "../workspace/screen";
import type { Workspace } from "../workspace/workspace";

const TABS: Record<Tab, { label: string; Content: FunctionComponent }> = {
  colluders: {
    label: "Colluders",
    Content: lazy(async () => (await import("../features/colluders/ColludersTab")).ColludersTab),
  },
  inspect: {
    label: "Inspect",
    Content: lazy(async () => (await import("../features/inspect/InspectTab")).InspectTab),
  },
  edit: { label: "Edit", Content: lazy(async () => (await import("../features/editing/EditTab")).EditTab) },
  experiment: {
    label: "Experiment",
    Content: lazy(async () => (await import("./ExperimentTab")).ExperimentTab),
  },
};

const ORDER = Object.keys(TABS) as Tab[];

function focusOn(name: Tab): void {
  document.getElementById(`tab-${name}`)?.focus();
}

function open(workspace: Workspace, name: Tab): void {
  const { setScreen } = workspace.screen;
  setScreen({ tab: name });
  focusOn(name);
}

function close(workspace: Workspace, name: Tab): void {
  const { setScreen } = workspace.screen;
  setScreen({ tab: undefined });
  focusOn(name);
}

function onKeyDown(workspace: Workspace, event: KeyboardEvent, from: Tab): void {
  const step = { ArrowRight: 1, ArrowLeft: ORDER.length - 1 }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  open(workspace, ORDER[(ORDER.indexOf(from) + step) % ORDER.length]);
}

export function Tabs(): JSX.Element {
  const workspace = useWorkspace();
  const { tab } = workspace.screen;
  const shown = tab.value;
  const Content = shown && TABS[shown].Content;
  return (
    <>
      <div class="tabs">
        <div role="tablist">
          {ORDER.map((name) => (
            <button
              key={name}
              id={`tab-${name}`}
              type="button"
              role="tab"
              aria-selected={shown === name}
              tabIndex={(shown ?? ORDER[0]) === name ? 0 : -1}
              onClick={() => open(workspace, name)}
              onKeyDown={(event) => onKeyDown(workspace, event, name)}
            >
              {TABS[name].label}
            </button>
          ))}
        </div>
        {shown && <CloseButton label="Close the tab" run={() => close(workspace, shown)} />}
      </div>
      {Content && (
        <div key={shown} class="tab-panel" role="tabpanel" aria-labelledby={`tab-${shown}`}>
          <Content />
        </div>
      )}
    </>
  );
}
