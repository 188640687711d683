import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { DeliberateButton } from "../../ui/DeliberateButton";
import { dateAndTime, plural } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { Dialog } from "../screen/Dialog";
import { DatabaseBusy } from "./database";
import { reopenDraft } from "./reopening";
import { deleteDraft, type Entry, isNewer, listDrafts } from "./store";

export function DraftsDialog(): JSX.Element {
  const workspace = useWorkspace();
  const { reporting } = workspace.notices;
  const { snapshot } = workspace.history;
  const entries = useSignal<Entry[] | undefined>(undefined);
  const toConfirm = useSignal("");
  const failure = useSignal("");
  useEffect(() => {
    listDrafts().then(
      (found) => {
        entries.value = found;
      },
      (error) => {
        failure.value = error instanceof DatabaseBusy ? error.message : "this browser's storage is blocked";
      },
    );
  }, [entries, failure]);
  const remove = async (id: string): Promise<void> => {
    await deleteDraft(id);
    entries.value = await listDrafts();
  };
  const rows = (entries.value ?? []).map((entry) => ({ ...entry, needsNewer: isNewer(entry) }));
  return (
    <Dialog title="Your saved work">
      <p class="muted">Kept in this browser only. {entries.value?.length === 0 && "Nothing is saved yet."}</p>
      {failure.value && <p role="alert">It cannot be read: {failure}.</p>}
      <ul class="list">
        {rows.map(({ id, title, nodes, savedAt, isBorrowed, isTouched, needsNewer }) => (
          <li key={id} class="row spread">
            <span class="spacer">
              <button
                type="button"
                class="name"
                disabled={needsNewer}
                onClick={() => reopenDraft(workspace, id)}
              >
                {title || "Untitled"}
              </button>{" "}
              <small>
                {plural(nodes, "node")}, {dateAndTime(savedAt)}
                {isBorrowed && (isTouched ? ", a changed copy" : ", from a link")}
                {needsNewer && ", from a newer Waylay: reload the page to open it"}
              </small>
            </span>
            {id === snapshot.value.draft.id ? (
              <small>open now</small>
            ) : toConfirm.value === id ? (
              <DeliberateButton class="small" run={() => remove(id).catch(reporting("It was not deleted"))}>
                Delete for good?
              </DeliberateButton>
            ) : (
              <button
                type="button"
                class="small"
                onClick={() => {
                  toConfirm.value = id;
                }}
              >
                Delete
              </button>
            )}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
