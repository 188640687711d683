import type { JSX } from "preact";
import { commands } from "../commands";
import { openFile } from "../state/opening";
import { CommandButton } from "../ui/buttons";

function onChosen({ currentTarget }: { currentTarget: HTMLInputElement }): void {
  const [file] = currentTarget.files ?? [];
  if (file) void openFile(file);
  // So that choosing the same file again opens it again.
  currentTarget.value = "";
}

export function TopBar(): JSX.Element {
  return (
    <header class="top-bar">
      <h1>Waylay</h1>
      <label class="button quiet file">
        Open
        <input type="file" data-testid="open" onChange={onChosen} />
      </label>
      <span class="spacer" />
      <CommandButton class="quiet" command={commands.theme} />
    </header>
  );
}
