import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { deleteDraft, type Entry, listDrafts, loadDraft } from "../../sharing/store";
import { remembered, sheet } from "../../state/history";
import { showDialog } from "../../state/modes";
import { show } from "../../state/opening";
import { reporting } from "../../state/workers";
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
  const doomed = useSignal("");
  useEffect(() => {
    listDrafts()
      .catch(() => [])
      .then((found) => {
        entries.value = found;
      });
  }, [entries]);
  const remove = async (id: string): Promise<void> => {
    if (doomed.value === id) {
      await deleteDraft(id);
      entries.value = await listDrafts();
    }
    doomed.value = id;
  };
  return (
    <Dialog title="Your saved work">
      <p class="muted">Kept in this browser only. {entries.value?.length === 0 && "Nothing is saved yet."}</p>
      <ul class="list">
        {entries.value?.map(({ id, title, nodes, savedAt, isBorrowed }) => (
          <li key={id} class="row spread">
            <span class="spacer">
              <button
                type="button"
                class="name"
                onClick={() => reopen(id).catch(reporting("It was not opened"))}
              >
                {title || "Untitled"}
              </button>{" "}
              <small>
                {plural(nodes, "node")}, {when.format(savedAt)}
                {isBorrowed && ", a changed copy"}
              </small>
            </span>
            {id === sheet.value.draft.id ? (
              <small>open now</small>
            ) : (
              <button
                type="button"
                class="small"
                onClick={() => remove(id).catch(reporting("It was not deleted"))}
              >
                {doomed.value === id ? "Delete for good?" : "Delete"}
              </button>
            )}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
