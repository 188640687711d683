import type { JSX } from "preact";
import { screenCommands } from "../features/screen/commands";
import { CommandButton } from "../ui/buttons";
import { useWorkspace } from "../workspace/context";

function fullPageAddress(): string {
  const address = new URL(location.href);
  address.searchParams.delete("embed");
  address.hash = address.hash
    .slice(1)
    .split("&")
    .filter((part) => !/^embed(=|$)/.test(part))
    .join("&");
  return address.href;
}

/** The way out of a presentation, or from an embedded page to the whole one. */
export function WayOut(): JSX.Element | null {
  const workspace = useWorkspace();
  const { isEmbedded, isPresenting } = workspace.screen;
  if (isPresenting.value)
    return <CommandButton class="quiet leave" command={screenCommands(workspace).leave} />;
  return isEmbedded ? (
    <a class="full-page" href={fullPageAddress()} target="_blank" rel="noopener">
      Open in Waylay
    </a>
  ) : null;
}
