import type { FunctionComponent, JSX } from "preact";
import { shownLesson } from "../features/lessons/opening";
import { CloseButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";
import { useWorkspace } from "../workspace/context";

const DefenceGame = lazy(async () => (await import("../features/game/DefenceGame")).DefenceGame);
const Predict = lazy(async () => (await import("../features/exercise/Predict")).Predict);
const Tables = lazy(async () => (await import("../features/tables/Tables")).Tables);

function Panel({
  name,
  close,
  Content,
}: {
  name: string;
  close: () => void;
  Content: FunctionComponent;
}): JSX.Element {
  return (
    <section class="closable" aria-label={name}>
      <Content />
      <CloseButton label={`Close: ${name}`} run={close} />
    </section>
  );
}

/** A game or an exercise, and the routing tables. */
export function ActivityPanels(): JSX.Element | null {
  const workspace = useWorkspace();
  const { setScreen, showsTables } = workspace.screen;
  const { activity } = workspace;
  const { changeActivity } = workspace.editor;
  const hasTables = showsTables.value && !shownLesson(workspace)?.controls.includes("table");
  const { kind } = activity.value;
  if (!hasTables && kind !== "exercise" && kind !== "game") return null;
  return (
    <div class="lesson-controls">
      {kind === "game" && (
        <section aria-label="Game">
          <DefenceGame />
        </section>
      )}
      {kind === "exercise" && <Panel name="Predict" close={() => changeActivity()} Content={Predict} />}
      {hasTables && (
        <Panel name="Routing tables" close={() => setScreen({ showsTables: false })} Content={Tables} />
      )}
    </div>
  );
}
