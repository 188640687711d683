import type { FunctionComponent, JSX } from "preact";
import { commands } from "../../commands";
import type { LessonControl } from "../../lessons/lesson";
import { currentLesson } from "../../state/lesson";
import { CommandButton } from "../../ui/buttons";
import { lazy } from "../../ui/lazy";

/** Each renders the contents of one section, and finds its subject in the scenario. */
const CONTROLS: Record<LessonControl, FunctionComponent> = {
  colluders: lazy(async () => (await import("./ColluderChips")).ColluderChips),
  pick: lazy(async () => (await import("./PickForm")).PickForm),
  lie: lazy(async () => (await import("./LieControl")).LieControl),
  table: lazy(async () => (await import("../tables/Tables")).Tables),
  routes: lazy(async () => (await import("../TargetCard")).TargetCard),
  fates: lazy(async () => (await import("../TargetCard")).Fates),
  groups: lazy(async () => (await import("../TargetCard")).Groups),
  verdict: lazy(async () => (await import("../Verdict")).Verdict),
  reduction: () => <CommandButton command={commands.reduce} />,
  lab: () => <CommandButton command={commands.lab} />,
  quotient: () => <CommandButton command={commands.contract} />,
};

export function LessonControls(): JSX.Element | null {
  const names = currentLesson.value?.controls ?? [];
  if (names.length === 0) return null;
  return (
    <div class="lesson-controls" data-testid="lesson-controls">
      {names.map((name) => {
        const Control = CONTROLS[name];
        return (
          <section key={name} data-control={name}>
            <Control />
          </section>
        );
      })}
    </div>
  );
}
