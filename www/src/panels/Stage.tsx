import type { JSX } from "preact";
import { NetworkCanvas } from "../canvas/NetworkCanvas";
import { legend } from "../canvas/nodeStyles";
import { canEdit, commands } from "../commands";
import { editedChange } from "../state/changes";
import { costRange, editedLinks } from "../state/costs";
import { graph, setup } from "../state/document";
import { tool } from "../state/modes";
import { linksInSelection, selectedLinks, selection } from "../state/selection";
import { CommandButton } from "../ui/buttons";
import { grouped, plural } from "../ui/format";
import { lazy } from "../ui/lazy";
import { Swatch } from "../ui/Swatch";
import { CostField } from "./CostField";
import { NodeFinder } from "./NodeFinder";
import { inspect } from "./NodeName";
import { Notices } from "./Notices";
import { TargetStepper } from "./TargetStepper";
import { Tools } from "./Tools";

const ChangeField = lazy(async () => (await import("./ChangeField")).ChangeField);

/** What the keyboard does to a selection, as buttons for mouse and touch. */
function SelectionBar(): JSX.Element | null {
  const isEditing = tool.value === "select" || tool.value === "draw";
  if (!isEditing || (selection.value.length === 0 && selectedLinks.value.length === 0)) return null;
  const links = linksInSelection.value.length;
  return (
    <div class="toolbar selection" role="toolbar" aria-label="Selection">
      {selection.value.length === 1 && <CommandButton command={commands.rename} />}
      {selection.value.length === 2 && <CommandButton command={commands.join} />}
      {links > 0 && (
        <CommandButton command={{ ...commands.cost, label: `Cost of ${plural(links, "link")}` }} />
      )}
      {selectedLinks.value.length === 1 && (
        <CommandButton command={{ ...commands.changeLink, label: "After settling…" }} />
      )}
      <CommandButton command={commands.remove} />
    </div>
  );
}

function Legend(): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {legend.value.map(({ before, styles, text }) => (
        <li key={text}>
          {before}
          <span>
            {styles.map((nodeStyle) => (
              <Swatch key={nodeStyle.fill} nodeStyle={nodeStyle} />
            ))}
          </span>
          {text}
        </li>
      ))}
    </ul>
  );
}

function Caption(): JSX.Element {
  const { title, credit } = setup.value;
  return (
    <p class="caption" title={credit}>
      <b>{title}</b>
      {title && " · "}
      {plural(graph.value.nodes, "node")}, {plural(graph.value.links.length / 2, "link")}
      {costRange.value && ` that cost ${[...new Set(costRange.value)].map(grouped).join(" to ")}`}
      {credit && ` · Data: ${credit}`}
    </p>
  );
}

/** The canvas, and all that floats over it. */
export function Stage(): JSX.Element {
  return (
    <div class="stage">
      <div class="stage-top">
        <Tools />
        {canEdit() ? <NodeFinder label="Find a node" onFind={inspect} /> : <TargetStepper />}
      </div>
      <NetworkCanvas />
      {editedLinks.value && <CostField links={editedLinks.value} />}
      {editedChange.value && <ChangeField link={editedChange.value} />}
      <div class="stage-bottom">
        {canEdit() && <TargetStepper />}
        <SelectionBar />
        <div class="key">
          <Legend />
          <Caption />
        </div>
        <div class="toolbar view" role="toolbar" aria-label="View">
          <CommandButton command={commands.zoomOut} />
          <CommandButton command={commands.zoomIn} />
          <CommandButton command={commands.fit} />
        </div>
      </div>
      <Notices />
    </div>
  );
}
