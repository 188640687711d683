import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { DatabaseBusy } from "../../sharing/database";
import { deleteDraft, type Entry, isNewer, listDrafts, loadDraft } from "../../sharing/store";
import { remembered, snapshot } from "../../state/history";
import { showDialog } from "../../state/modes";
import { reporting } from "../../state/notices";
import { show } from "../../state/opening";
import { Dialog } from "../../ui/Dialog";
import { plural } from "../../ui/format";

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

async function reopen(id: string): Promise<void> {
  const found = (await loadDraft(id)) ?? remembered(id);
  if (!found) throw new Error("another tab has deleted it");
  show(found);
  showDialog();
}

export function DraftsDialog(): JSX.Element {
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
    if (toConfirm.value === id) {
      await deleteDraft(id);
      entries.value = await listDrafts();
    }
    toConfirm.value = id;
  };
  const rows = (entries.value ?? []).map((entry) => ({ ...entry, needsNewer: isNewer(entry) }));
  return (
    <Dialog title="Your saved work">
      <p class="muted">Kept in this browser only. {entries.value?.length === 0 && "Nothing is saved yet."}</p>
      {failure.value && <p role="alert">It cannot be read: {failure}.</p>}
      <ul class="list">
        {rows.map(({ id, title, nodes, savedAt, isBorrowed, needsNewer }) => (
          <li key={id} class="row spread">
            <span class="spacer">
              <button
                type="button"
                class="name"
                disabled={needsNewer}
                onClick={() => reopen(id).catch(reporting("It was not opened"))}
              >
                {title || "Untitled"}
              </button>{" "}
              <small>
                {plural(nodes, "node")}, {when.format(savedAt)}
                {isBorrowed && ", a changed copy"}
                {needsNewer && ", from a newer Waylay: reload the page to open it"}
              </small>
            </span>
            {id === snapshot.value.draft.id ? (
              <small>open now</small>
            ) : (
              <button
                type="button"
                class="small"
                onClick={() => remove(id).catch(reporting("It was not deleted"))}
              >
                {toConfirm.value === id ? "Delete for good?" : "Delete"}
              </button>
            )}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
