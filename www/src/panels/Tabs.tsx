import type { FunctionComponent, JSX } from "preact";
import { setMode, type Tab, tab } from "../state/modes";
import { ColludersTab } from "./ColludersTab";
import { EditTab } from "./EditTab";
import { ExperimentTab } from "./experiment/ExperimentTab";
import { InspectTab } from "./InspectTab";

const TABS: Record<Tab, { label: string; Content: FunctionComponent }> = {
  colluders: { label: "Colluders", Content: ColludersTab },
  inspect: { label: "Inspect", Content: InspectTab },
  edit: { label: "Edit", Content: EditTab },
  experiment: { label: "Experiment", Content: ExperimentTab },
};

const ORDER = Object.keys(TABS) as Tab[];

function open(name: Tab): void {
  setMode({ tab: name });
  document.getElementById(`tab-${name}`)?.focus();
}

function onKeyDown(event: KeyboardEvent): void {
  const step = { ArrowRight: 1, ArrowLeft: ORDER.length - 1 }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  open(ORDER[(ORDER.indexOf(tab.value) + step) % ORDER.length]);
}

export function Tabs(): JSX.Element {
  const { Content } = TABS[tab.value];
  return (
    <>
      <div class="tabs" role="tablist" onKeyDown={onKeyDown}>
        {ORDER.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            aria-selected={tab.value === name}
            tabIndex={tab.value === name ? 0 : -1}
            onClick={() => open(name)}
          >
            {TABS[name].label}
          </button>
        ))}
      </div>
      <div class="tab-panel" role="tabpanel" aria-labelledby={`tab-${tab.value}`}>
        <Content />
      </div>
    </>
  );
}
