import type { JSX } from "preact";
import { GALLERY } from "../../gallery";
import { openScenario } from "../../state/opening";
import { MenuItem } from "../../ui/Menu";

export function GalleryItems(): JSX.Element {
  return (
    <>
      {GALLERY.map(({ region, scenario }) => (
        <MenuItem
          key={scenario.title}
          label={scenario.title}
          detail={`${region}, ${scenario.nodes.length} nodes`}
          run={() => openScenario(scenario)}
        />
      ))}
    </>
  );
}
