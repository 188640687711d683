import type { JSX } from "preact";
import { STRATEGIES } from "../../engine/strategies";
import { Check, Select } from "../../ui/choices";
import { TOOLS } from "../../workspace/activity";
import { useWorkspace } from "../../workspace/context";
import type { Control, Step, StepView } from "../../workspace/lesson";
import { momentInWords } from "../../workspace/moment";
import { MAX_TITLE } from "../lessons/packing";
import { toolCommands } from "../tools/commands";
import { staysPut } from "./capture";
import { changeStep, changeStepView } from "./writing";

/** The tables are left out: a step shows the one that was on screen. */
const CONTROL_WORDS: Record<Exclude<Control, "table" | "all-tables">, string> = {
  figures: "The share intercepted",
  changes: "Failures, and their switches",
  events: "The buttons for events",
  rules: "The switches of RIP",
  message: "“Send a message”",
  targets: "The choice of target",
  routes: "What each liar says",
  fates: "How many escape",
  verdict: "Whether all arrives",
  lie: "A field for typing a lie",
  colluders: "The list of colluders",
  pick: "Picking colluders",
  groups: "Where adjacent liars forward",
  reduction: "The paper's reduction to one lie each",
  quotient: "Merging adjacent liars",
  lab: "The router lab",
  challenge: "A score for placing colluders",
};

interface ChecksProps<Name extends string> {
  legend: string;
  words: [Name, string][];
  chosen: Name[] | undefined;
  onChange: (chosen: Name[]) => void;
}

function Checks<Name extends string>({
  legend,
  words,
  chosen = [],
  onChange,
}: ChecksProps<Name>): JSX.Element {
  return (
    <fieldset class="choices">
      <legend>{legend}</legend>
      {words.map(([name, label]) => (
        <Check
          key={name}
          label={label}
          isOn={chosen.includes(name)}
          onChange={(isOn) => onChange(isOn ? [...chosen, name] : chosen.filter((other) => other !== name))}
        />
      ))}
    </fieldset>
  );
}

/** What a step offers its students, beside its text and its network. */
export function StepChoices({ step: { title, view } }: { step: Step }): JSX.Element {
  const workspace = useWorkspace();
  const change = (part: StepView): void => changeStepView(workspace, part);
  const until = view?.until;
  return (
    <>
      <label class="stack">
        A heading of its own
        <input
          value={title ?? ""}
          maxLength={MAX_TITLE}
          onInput={(event) =>
            changeStep(workspace, { title: event.currentTarget.value || undefined }, "title")
          }
        />
      </label>
      <Select
        label="A clicker plays"
        value={!until ? "all" : staysPut(view) ? "none" : "some"}
        options={{
          all: "to the end",
          none: "no rounds",
          some:
            until && !staysPut(view)
              ? `to ${momentInWords({ phase: 0, ...until })}`
              : "to the moment on screen",
        }}
        onChange={(to) =>
          change({
            until: { all: undefined, none: view?.at ?? {}, some: workspace.timeline.point.peek() }[to],
          })
        }
      />
      <Checks
        legend="Tools"
        words={TOOLS.map((tool) => [tool, toolCommands(workspace)[tool].label])}
        chosen={view?.tools}
        onChange={(tools) => change({ tools })}
      />
      <Checks
        legend="Beside the network and its table"
        words={Object.entries(CONTROL_WORDS) as [Control, string][]}
        chosen={view?.controls}
        onChange={(controls) => change({ controls })}
      />
      <Checks
        legend="Strategies to compare"
        words={workspace.scenario.strategyNames.value.map((name) => [name, STRATEGIES[name].label])}
        chosen={view?.bars}
        onChange={(bars) => change({ bars })}
      />
    </>
  );
}
