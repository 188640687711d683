import type { FunctionComponent, JSX } from "preact";
import { type DialogName, dialog } from "../../state/modes";
import { lazy } from "../../ui/lazy";

const DIALOGS: Record<DialogName, FunctionComponent> = {
  rename: lazy(async () => (await import("./RenameDialog")).RenameDialog),
  costs: lazy(async () => (await import("./CostsDialog")).CostsDialog),
  generate: lazy(async () => (await import("./GenerateDialog")).GenerateDialog),
  table: lazy(async () => (await import("./TableDialog")).TableDialog),
  paste: lazy(async () => (await import("./PasteDialog")).PasteDialog),
  share: lazy(async () => (await import("./ShareDialog")).ShareDialog),
  drafts: lazy(async () => (await import("./DraftsDialog")).DraftsDialog),
  help: lazy(async () => (await import("./HelpDialog")).HelpDialog),
};

export function Dialogs(): JSX.Element | null {
  const Open = dialog.value && DIALOGS[dialog.value];
  return Open ? <Open /> : null;
}
