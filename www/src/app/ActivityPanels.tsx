import type { FunctionComponent, JSX } from "preact";
import { isFollowing, isOffered } from "../features/lessons/current";
import { LessonControls, stepSections } from "../features/lessons/LessonControls";
import { showsTable } from "../features/tables/shownTable";
import { CloseButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";
import { useWorkspace } from "../workspace/context";

const DefenceGame = lazy(async () => (await import("../features/game/DefenceGame")).DefenceGame);
const Predict = lazy(async () => (await import("../features/exercise/Predict")).Predict);
const RuleSwitches = lazy(async () => (await import("../features/messages/RuleSwitches")).RuleSwitches);
const Tables = lazy(async () => (await import("../features/tables/Tables")).Tables);

function Panel({
  name,
  close,
  Content,
}: {
  name: string;
  /** Without it, the panel stays. */
  close?: () => void;
  Content: FunctionComponent;
}): JSX.Element {
  return (
    <section class={close && "closable"} aria-label={name}>
      <Content />
      {close && <CloseButton label={`Close: ${name}`} run={close} />}
    </section>
  );
}

/** A game or an exercise, the protocol's switches, the routing tables, and the controls that a lesson's step names. */
export function ActivityPanels(): JSX.Element | null {
  const workspace = useWorkspace();
  const { kind } = workspace.activity.value;
  const showsRules = workspace.scenario.isByMessage.value && isOffered(workspace, "rules");
  if (
    !showsRules &&
    !showsTable(workspace) &&
    kind !== "exercise" &&
    kind !== "game" &&
    stepSections(workspace).length === 0
  )
    return null;
  const closeTable = isFollowing(workspace)
    ? undefined
    : () => workspace.screen.setScreen({ wantsTable: false });
  return (
    <div class="lesson-controls" data-testid="lesson-controls">
      {kind === "game" && <Panel name="Game" Content={DefenceGame} />}
      {kind === "exercise" && (
        <Panel name="Predict" close={() => workspace.editor.changeActivity()} Content={Predict} />
      )}
      {showsRules && <Panel name="The protocol" Content={RuleSwitches} />}
      {showsTable(workspace) && <Panel name="Routing tables" close={closeTable} Content={Tables} />}
      <LessonControls />
    </div>
  );
}
