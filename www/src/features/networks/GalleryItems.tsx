import type { JSX } from "preact";
import { GALLERY } from "../../gallery";
import { MenuItem } from "../../ui/Menu";
import { useWorkspace } from "../../workspace/context";
import { openScenario } from "./opening";

export function GalleryItems(): JSX.Element {
  const workspace = useWorkspace();
  return (
    <>
      {GALLERY.map(({ region, scenario }) => (
        <MenuItem
          key={scenario.title}
          label={scenario.title}
          detail={`${region}, ${scenario.nodes.length} nodes`}
          run={() => openScenario(workspace, scenario)}
        />
      ))}
    </>
  );
}
