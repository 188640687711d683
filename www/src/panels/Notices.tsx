import type { JSX } from "preact";
import { announcement, dismiss, notices } from "../state/notices";
import { task } from "../state/tasks";
import { CloseButton } from "../ui/buttons";

function TaskProgress(): JSX.Element | null {
  if (!task.value) return null;
  const { label, progress, cancel } = task.value;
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
      <button type="button" class="small" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}

export function Notices(): JSX.Element {
  return (
    <div class="notices" aria-live="polite">
      <TaskProgress />
      {notices.value.map(({ topic, tone, text, details = [], actions = [] }) => (
        <div
          key={topic}
          class={`notice ${tone}`}
          role={tone === "error" ? "alert" : undefined}
          data-testid="notice"
        >
          <div class="notice-body">
            <p>{text}</p>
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
