import type { FunctionComponent, JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import { lazy } from "../../ui/lazy";
import { useWorkspace } from "../../workspace/context";
import { constructionCommands } from "../colluders/constructing";
import { exportCommands } from "../exporting/files";
import type { LessonControl } from "./lesson";
import { shownLesson } from "./opening";

/** Each renders the contents of one section, and finds its subject in the scenario. */
const CONTROLS: Record<LessonControl, FunctionComponent> = {
  colluders: lazy(async () => (await import("../colluders/ColluderChips")).ColluderChips),
  pick: lazy(async () => (await import("../colluders/PickForm")).PickForm),
  lie: lazy(async () => (await import("../lies/LieControl")).LieControl),
  table: lazy(async () => (await import("../tables/Tables")).Tables),
  routes: lazy(async () => (await import("../inspect/TargetCard")).TargetCard),
  fates: lazy(async () => (await import("../inspect/TargetCard")).Fates),
  groups: lazy(async () => (await import("../inspect/TargetCard")).Groups),
  verdict: lazy(async () => (await import("../lies/Verdict")).Verdict),
  reduction: () => <CommandButton command={constructionCommands(useWorkspace()).reduce} />,
  lab: () => <CommandButton command={exportCommands(useWorkspace()).lab} />,
  quotient: () => <CommandButton command={constructionCommands(useWorkspace()).contract} />,
};

export function LessonControls(): JSX.Element | null {
  const workspace = useWorkspace();
  const names = shownLesson(workspace)?.controls ?? [];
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
