import type { FunctionComponent, JSX } from "preact";
import { type DialogName, dialog } from "../../state/modes";
import { DraftsDialog } from "./DraftsDialog";
import { GenerateDialog } from "./GenerateDialog";
import { HelpDialog } from "./HelpDialog";
import { PasteDialog } from "./PasteDialog";
import { RenameDialog } from "./RenameDialog";
import { ShareDialog } from "./ShareDialog";
import { TableDialog } from "./TableDialog";

const DIALOGS: Record<DialogName, FunctionComponent> = {
  rename: RenameDialog,
  generate: GenerateDialog,
  table: TableDialog,
  paste: PasteDialog,
  share: ShareDialog,
  drafts: DraftsDialog,
  help: HelpDialog,
};

export function Dialogs(): JSX.Element | null {
  const Open = dialog.value && DIALOGS[dialog.value];
  return Open ? <Open /> : null;
}
