import type { JSX } from "preact";
import { commands } from "../commands";
import { changeSetup, setup } from "../state/document";
import { CommandButton } from "../ui/buttons";
import { LinkPane } from "./LinkPane";

export function EditTab(): JSX.Element {
  const { title = "", note = "" } = setup.value;
  return (
    <>
      <section>
        <div class="row">
          <CommandButton command={commands.blank} />
          <CommandButton command={commands.layOut} />
          <CommandButton command={commands.allCosts} />
        </div>
        <LinkPane />
      </section>
      <section>
        <label class="stack">
          Title
          <input
            value={title}
            onInput={(event) => changeSetup({ title: event.currentTarget.value }, "title")}
          />
        </label>
        <label class="stack">
          Note for whoever opens it
          <textarea
            rows={3}
            value={note}
            onInput={(event) => changeSetup({ note: event.currentTarget.value }, "note")}
          />
        </label>
      </section>
    </>
  );
}
