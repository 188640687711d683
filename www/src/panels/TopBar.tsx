import type { JSX } from "preact";
import { commands } from "../commands";
import { EXPORTS, saveAs } from "../sharing/files";
import { openFile } from "../state/importing";
import { CommandButton } from "../ui/buttons";
import { FileButton } from "../ui/FileButton";
import { lazy } from "../ui/lazy";
import { Menu, MenuItem } from "../ui/Menu";

const LessonItems = lazy(async () => (await import("./menus/LessonItems")).LessonItems);
const GalleryItems = lazy(async () => (await import("./menus/GalleryItems")).GalleryItems);

export function TopBar(): JSX.Element {
  return (
    <header class="top-bar">
      <h1>Waylay</h1>
      <Menu label="Lessons">
        <LessonItems />
      </Menu>
      <Menu label="Networks">
        <MenuItem {...commands.blank} />
        <MenuItem {...commands.generate} />
        <MenuItem {...commands.paste} />
        <MenuItem {...commands.drafts} />
        <hr />
        <MenuItem {...commands.randomCosts} />
        <MenuItem {...commands.lengthCosts} />
        <MenuItem {...commands.unitCosts} />
        <hr />
        <GalleryItems />
      </Menu>
      <FileButton label="Open" class="quiet" testId="open" onFile={openFile} />
      <Menu label="Export">
        <MenuItem {...commands.save} label="Scenario file" detail="everything, to open again" />
        <MenuItem {...commands.png} />
        <MenuItem {...commands.svg} />
        <hr />
        {EXPORTS.map((kind) => (
          <MenuItem key={kind.format} label={kind.label} detail={kind.detail} run={() => saveAs(kind)} />
        ))}
        <MenuItem {...commands.lab} detail="BIRD on Linux, as a zip" />
        {import.meta.env.MODE !== "offline" && (
          <>
            <hr />
            <a class="button" href="waylay-offline.html" download>
              Waylay itself <small>one file, works offline</small>
            </a>
          </>
        )}
      </Menu>
      <span class="spacer" />
      <div class="row actions">
        {[commands.undo, commands.redo, commands.theme, commands.help, commands.present].map((command) => (
          <CommandButton key={command.label} class="quiet" command={command} />
        ))}
        <CommandButton class="primary" command={commands.share} />
      </div>
    </header>
  );
}
