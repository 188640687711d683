import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { dateAndTime } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { OWN_LESSON } from "../drafts/features";
import { reopenDraft } from "../drafts/reopening";
import { type Entry, isNewer, listDrafts } from "../drafts/store";
import { Dialog } from "../screen/Dialog";
import { beginEntry } from "../sharing/address";
import { CHAPTERS } from "./chapters";
import { openLesson } from "./opening";
import { lessonsDone } from "./progress";
import { Thumbnail } from "./Thumbnail";

/** The lessons that the user has written or opened in this browser. */
function OwnLessons(): JSX.Element | null {
  const workspace = useWorkspace();
  const [entries, setEntries] = useState<Entry[]>([]);
  useEffect(() => {
    listDrafts().then(setEntries, () => undefined);
  }, []);
  const own = entries.filter((entry) => entry.features?.includes(OWN_LESSON) && !isNewer(entry));
  if (own.length === 0) return null;
  return (
    <section>
      <h3>In this browser</h3>
      <div class="row">
        {own.map(({ id, title, savedAt }) => (
          <button key={id} type="button" onClick={() => reopenDraft(workspace, id)}>
            <span class="clipped">{title || "Untitled"}</span>
            <small>{dateAndTime(savedAt)}</small>
          </button>
        ))}
        <button type="button" class="quiet" onClick={() => workspace.screen.showDialog("drafts")}>
          Delete some…
        </button>
      </div>
    </section>
  );
}

export function Library(): JSX.Element {
  const workspace = useWorkspace();
  const done = lessonsDone();
  const choose = (id: string): void => {
    workspace.screen.showDialog();
    beginEntry(workspace);
    void openLesson(workspace, id);
  };
  return (
    <Dialog title="Lessons">
      <div class="library">
        <OwnLessons />
        {CHAPTERS.map(({ title, lessons }) => (
          <section key={title}>
            <h3>{title}</h3>
            <ol>
              {lessons.map(({ id, summary, document: { title: name, steps } }) => (
                <li key={id}>
                  <button
                    type="button"
                    data-lesson={id}
                    aria-current={id === workspace.history.snapshot.value.draft.lesson}
                    onClick={() => choose(id)}
                  >
                    <Thumbnail step={steps[steps.length - 1]} />
                    <span>
                      <b>{name}</b> <small>{summary}</small>{" "}
                      {done.has(id) && <small class="done">✓ Done</small>}
                    </span>
                  </button>
                </li>
              ))}
            </ol>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
