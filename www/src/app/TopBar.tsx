import type { JSX } from "preact";
import { MARK_PAGE, SET_PAGE } from "../features/homework/route";
import { openFile } from "../features/importing/importing";
import { openLessonOf } from "../features/lessons/current";
import { lessonToHandOut, OFFLINE_PAGE } from "../features/writing/exporting";
import { isOwnLesson, isWriting } from "../features/writing/writing";
import { CommandButton } from "../ui/buttons";
import { FileButton } from "../ui/FileButton";
import { lazy } from "../ui/lazy";
import { Menu, MenuItem } from "../ui/Menu";
import { useWorkspace } from "../workspace/context";
import { allCommands } from "./commands";

const GalleryItems = lazy(async () => (await import("../features/networks/GalleryItems")).GalleryItems);

export function TopBar(): JSX.Element {
  const workspace = useWorkspace();
  const commands = allCommands(workspace);
  return (
    <header class="top-bar">
      <h1>Waylay</h1>
      <CommandButton class="quiet" command={commands.library} />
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
      <Menu label="Teach">
        <MenuItem {...commands.writeLesson} detail="from what is on screen" />
        {openLessonOf(workspace) && (
          <MenuItem
            {...(isOwnLesson(workspace) && !isWriting(workspace) ? commands.editLesson : commands.copyLesson)}
          />
        )}
        <hr />
        <a class="button" href={SET_PAGE}>
          Set homework <small>a version for each student</small>
        </a>
        <a class="button" href={MARK_PAGE}>
          Mark homework
        </a>
        <hr />
        <MenuItem {...commands.predict} />
        <MenuItem {...commands.exercise} />
        <hr />
        <MenuItem {...commands.theme} />
      </Menu>
      <FileButton label="Open" class="quiet" testId="open" onFile={(file) => openFile(workspace, file)} />
      <Menu label="Export">
        {lessonToHandOut(workspace) && (
          <>
            <MenuItem {...commands.saveLesson} detail="every step, to open again" />
            <MenuItem {...commands.saveLessonPage} detail="one file, works offline" />
            <hr />
          </>
        )}
        <MenuItem {...commands.scenario} detail="to open again" />
        <MenuItem {...commands.png} />
        <MenuItem {...commands.svg} />
        <MenuItem {...commands.tikz} detail="for LaTeX" />
        <MenuItem {...commands.print} detail="or a PDF" />
        <hr />
        <MenuItem {...commands.edgeList} />
        <MenuItem {...commands.graphml} />
        <MenuItem {...commands.gml} />
        <MenuItem {...commands.dot} detail="for Graphviz" />
        <MenuItem {...commands.results} detail="CSV" />
        <MenuItem {...commands.lab} detail="BIRD on Linux, as a zip" />
        {import.meta.env.MODE !== "offline" && (
          <>
            <hr />
            <a class="button" href={OFFLINE_PAGE} download={OFFLINE_PAGE}>
              Waylay itself <small>one file, works offline</small>
            </a>
          </>
        )}
      </Menu>
      <span class="spacer" />
      <div class="row actions">
        {[commands.undo, commands.redo, commands.help, commands.present].map((command) => (
          <CommandButton key={command.label} class="quiet" command={command} />
        ))}
        <CommandButton class="primary" command={commands.share} />
      </div>
    </header>
  );
}
