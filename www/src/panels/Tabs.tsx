import type { FunctionComponent, JSX } from "preact";
import { setMode, type Tab, tab } from "../state/modes";
import { CloseButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";

const TABS: Record<Tab, { label: string; Content: FunctionComponent }> = {
  colluders: { label: "Colluders", Content: lazy(async () => (await import("./ColludersTab")).ColludersTab) },
  inspect: { label: "Inspect", Content: lazy(async () => (await import("./InspectTab")).InspectTab) },
  edit: { label: "Edit", Content: lazy(async () => (await import("./EditTab")).EditTab) },
  experiment: {
    label: "Experiment",
    Content: lazy(async () => (await import("./experiment/ExperimentTab")).ExperimentTab),
  },
};

const ORDER = Object.keys(TABS) as Tab[];

function focusOn(name: Tab): void {
  document.getElementById(`tab-${name}`)?.focus();
}

function open(name: Tab): void {
  setMode({ tab: name });
  focusOn(name);
}

function close(name: Tab): void {
  setMode({ tab: undefined });
  focusOn(name);
}

function onKeyDown(event: KeyboardEvent, from: Tab): void {
  const step = { ArrowRight: 1, ArrowLeft: ORDER.length - 1 }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  open(ORDER[(ORDER.indexOf(from) + step) % ORDER.length]);
}

export function Tabs(): JSX.Element {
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
              onClick={() => open(name)}
              onKeyDown={(event) => onKeyDown(event, name)}
            >
              {TABS[name].label}
            </button>
          ))}
        </div>
        {shown && <CloseButton label="Close the tab" run={() => close(shown)} />}
      </div>
      {Content && (
        <div key={shown} class="tab-panel" role="tabpanel" aria-labelledby={`tab-${shown}`}>
          <Content />
        </div>
      )}
    </>
  );
}
