import type { FunctionComponent, JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import { lazy } from "../../ui/lazy";
import { useWorkspace } from "../../workspace/context";
import type { Control } from "../../workspace/lesson";
import { derived } from "../../workspace/scoped";
import { constructionCommands } from "../colluders/constructing";
import { exportCommands } from "../exporting/files";
import { currentStep } from "./current";

/** The controls that are sections of the panel. Each finds its subject in the scenario. */
const SECTIONS: Partial<Record<Control, FunctionComponent>> = {
  challenge: lazy(async () => (await import("../challenge/Challenge")).Challenge),
  colluders: lazy(async () => (await import("../colluders/ColluderChips")).ColluderChips),
  pick: lazy(async () => (await import("../colluders/PickForm")).PickForm),
  lie: lazy(async () => (await import("../lies/LieControl")).LieControl),
  routes: lazy(async () => (await import("../inspect/TargetCard")).TargetCard),
  fates: lazy(async () => (await import("../inspect/TargetCard")).Fates),
  groups: lazy(async () => (await import("../inspect/TargetCard")).Groups),
  verdict: lazy(async () => (await import("../lies/Verdict")).Verdict),
  reduction: () => <CommandButton command={constructionCommands(useWorkspace()).reduce} />,
  lab: () => <CommandButton command={exportCommands(useWorkspace()).lab} />,
  quotient: () => <CommandButton command={constructionCommands(useWorkspace()).contract} />,
};

/** The step's controls that are sections of the panel. An exercise has none, since they would tell its answer. */
export const stepSections = derived((workspace): Control[] => {
  const named = workspace.screen.rules.value.hidesAnswers
    ? []
    : (currentStep(workspace)?.view?.controls ?? []);
  return named.filter(
    (name) => name in SECTIONS && (name !== "challenge" || workspace.activity.value.kind === "challenge"),
  );
});

export function LessonControls(): JSX.Element {
  return (
    <>
      {stepSections(useWorkspace()).map((name) => {
        const Section = SECTIONS[name];
        return (
          <section key={name} data-control={name}>
            {Section && <Section />}
          </section>
        );
      })}
    </>
  );
}
