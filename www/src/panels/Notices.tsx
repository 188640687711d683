import type { JSX } from "preact";
import { announcement, dismiss, notices } from "../state/notices";
import { type ListedTask, listedTasks } from "../state/tasks";
import { CloseButton } from "../ui/buttons";
import { lazy } from "../ui/lazy";

const CostQuestion = lazy(async () => (await import("./CostQuestion")).CostQuestion);

function TaskProgress({ task }: { task: ListedTask }): JSX.Element {
  const [{ label }, progress] = [task.options, task.progress.value ?? 0];
  return (
    <div class="notice patient">
      <div class="notice-body">
        <p>{label}…</p>
        {progress > 0 ? (
          <progress key="known" value={progress} aria-label={label} />
        ) : (
          <progress key="unknown" aria-label={label} />
        )}
      </div>
      <button type="button" class="small" onClick={task.cancel}>
        Cancel
      </button>
    </div>
  );
}

export function Notices(): JSX.Element {
  return (
    <div class="notices" aria-live="polite">
      {listedTasks.value.map((task) => (
        <TaskProgress key={task} task={task} />
      ))}
      {notices.value.map(({ topic, tone, text, details = [], actions = [], costOffer }) => (
        <div
          key={topic}
          class={`notice ${tone}`}
          role={tone === "error" ? "alert" : undefined}
          data-testid="notice"
        >
          <div class="notice-body">
            <p>{text}</p>
            {costOffer && <CostQuestion {...costOffer} />}
            {details.length > 0 && (
              <ul class="muted">
                {details.map((detail) => (
                  <li key={detail}>{detail}</li>
                ))}
              </ul>
            )}
            {actions.map(({ label, run }) => (
              <button key={label} type="button" class="small" onClick={run}>
                {label}
              </button>
            ))}
          </div>
          <CloseButton label="Dismiss" run={() => dismiss(topic)} />
        </div>
      ))}
      <p class="unseen" data-testid="announcement">
        {announcement}
      </p>
    </div>
  );
}
