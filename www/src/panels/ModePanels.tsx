import type { FunctionComponent, JSX } from "preact";
import { currentLesson } from "../state/lesson";
import { isPredicting, setMode, showsTables } from "../state/modes";
import { CloseButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";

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

/** What the timeline's menu has switched on. */
export function TimelinePanels(): JSX.Element | null {
  const hasTables = showsTables.value && !currentLesson.value?.controls.includes("table");
  if (!hasTables && !isPredicting.value) return null;
  return (
    <div class="lesson-controls">
      {isPredicting.value && (
        <Panel name="Predict" close={() => setMode({ isPredicting: false })} Content={Predict} />
      )}
      {hasTables && (
        <Panel name="Routing tables" close={() => setMode({ showsTables: false })} Content={Tables} />
      )}
    </div>
  );
}
