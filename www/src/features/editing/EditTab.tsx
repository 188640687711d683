import type { JSX } from "preact";
import { CommandButton } from "../../ui/buttons";
import { useWorkspace } from "../../workspace/context";
import { costCommands } from "../costs/commands";
import { networkCommands } from "../networks/opening";
import { editingCommands } from "./commands";
import { LinkPane } from "./LinkPane";

export function EditTab(): JSX.Element {
  const workspace = useWorkspace();
  const { setup } = workspace.scenario;
  const { editSetup } = workspace.editor;
  const { title = "", note = "" } = setup.value;
  return (
    <>
      <section>
        <div class="row">
          <CommandButton command={networkCommands(workspace).blank} />
          <CommandButton command={editingCommands(workspace).layOut} />
          {!workspace.scenario.isByPolicy.value && (
            <CommandButton command={costCommands(workspace).allCosts} />
          )}
        </div>
        <LinkPane />
      </section>
      <section>
        <label class="stack">
          Title
          <input
            value={title}
            onInput={(event) => editSetup({ title: event.currentTarget.value }, "title")}
          />
        </label>
        <label class="stack">
          Note for whoever opens it
          <textarea
            rows={3}
            value={note}
            onInput={(event) => editSetup({ note: event.currentTarget.value }, "note")}
          />
        </label>
      </section>
    </>
  );
}
