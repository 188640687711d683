import type { FunctionComponent, JSX } from "preact";
import { RenameDialog } from "../features/editing/RenameDialog";
import { Dialog } from "../features/screen/Dialog";
import { lazy, MissingPart } from "../ui/lazy";
import { useWorkspace } from "../workspace/context";
import type { DialogName } from "../workspace/screen";

function MissingDialog(): JSX.Element {
  return (
    <Dialog title="Not available">
      <MissingPart />
    </Dialog>
  );
}

const DIALOGS: Record<DialogName, FunctionComponent> = {
  // A new name is typed at once, so this one must not be late.
  rename: RenameDialog,
  costs: lazy(async () => (await import("../features/costs/CostsDialog")).CostsDialog, MissingDialog),
  generate: lazy(
    async () => (await import("../features/networks/GenerateDialog")).GenerateDialog,
    MissingDialog,
  ),
  table: lazy(async () => (await import("../features/importing/TableDialog")).TableDialog, MissingDialog),
  paste: lazy(async () => (await import("../features/importing/PasteDialog")).PasteDialog, MissingDialog),
  share: lazy(async () => (await import("../features/sharing/ShareDialog")).ShareDialog, MissingDialog),
  drafts: lazy(async () => (await import("../features/drafts/DraftsDialog")).DraftsDialog, MissingDialog),
  library: lazy(async () => (await import("../features/lessons/Library")).Library, MissingDialog),
  help: lazy(async () => (await import("./HelpDialog")).HelpDialog, MissingDialog),
};

export function Dialogs(): JSX.Element | null {
  const { dialog } = useWorkspace().screen;
  const Open = dialog.value && DIALOGS[dialog.value];
  return Open ? <Open /> : null;
}
