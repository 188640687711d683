import type { ComponentChildren, JSX } from "preact";
import { CloseButton } from "../../ui/buttons";
import { useWorkspace } from "../../workspace/context";
import type { Notice } from "../../workspace/notices";
import type { ListedTask } from "../../workspace/task";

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

interface NoticeProps extends Omit<Notice, "topic"> {
  onDismiss: () => void;
  /** A question, shown under the text. */
  children?: ComponentChildren;
}

export function NoticeBox({
  tone,
  text,
  details = [],
  actions = [],
  onDismiss,
  children,
}: NoticeProps): JSX.Element {
  return (
    <div class={`notice ${tone}`} role={tone === "error" ? "alert" : undefined} data-testid="notice">
      <div class="notice-body">
        <p>{text}</p>
        {children}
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
      <CloseButton label="Dismiss" run={onDismiss} />
    </div>
  );
}

/** `children` are notices that features keep themselves. */
export function NoticeStack({ children }: { children: ComponentChildren }): JSX.Element {
  const workspace = useWorkspace();
  const { listedTasks } = workspace.tasks;
  const { announcement, dismiss, shownNotices } = workspace.notices;
  return (
    <div class="notices" aria-live="polite">
      {listedTasks.value.map((task) => (
        <TaskProgress key={task} task={task} />
      ))}
      {children}
      {shownNotices.value.map((notice) => (
        <NoticeBox key={notice.topic} {...notice} onDismiss={() => dismiss(notice.topic)} />
      ))}
      <p class="unseen" data-testid="announcement">
        {announcement}
      </p>
    </div>
  );
}
