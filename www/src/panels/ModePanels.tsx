import type { FunctionComponent, JSX } from "preact";
import { setup } from "../state/document";
import { currentLesson } from "../state/lesson";
import { isPredicting, setMode, showsTables } from "../state/modes";
import { CloseButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";

const DefenceGame = lazy(async () => (await import("./DefenceGame")).DefenceGame);
const Predict = lazy(async () => (await import("./Predict")).Predict);
const Tables = lazy(async () => (await import("./tables/Tables")).Tables);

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

/** A game, and what the timeline's menu has switched on. */
export function ModePanels(): JSX.Element | null {
  const hasTables = showsTables.value && !currentLesson.value?.controls.includes("table");
  if (!hasTables && !isPredicting.value && !setup.value.game) return null;
  return (
    <div class="lesson-controls">
      {setup.value.game && (
        <section aria-label="Game">
          <DefenceGame />
        </section>
      )}
      {isPredicting.value && (
        <Panel name="Predict" close={() => setMode({ isPredicting: false })} Content={Predict} />
      )}
      {hasTables && (
        <Panel name="Routing tables" close={() => setMode({ showsTables: false })} Content={Tables} />
      )}
    </div>
  );
}
