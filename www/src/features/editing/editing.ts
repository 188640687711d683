/** The editing commands, which act on the selection. */

import { batch } from "@preact/signals";
import { plural } from "../../ui/format";
import { hasLink, type Link, withLink, withNode, withoutLinks, withoutNodes } from "../../workspace/edits";
import type { TaskContext } from "../../workspace/task";
import type { Workspace } from "../../workspace/workspace";

/** Returns the new node, unless the network is full. */
export function addNode(
  workspace: Workspace,
  point: readonly [number, number],
  linkedTo: number | undefined,
): number | undefined {
  const { doc, names } = workspace.scenario;
  const { edit } = workspace.editor;
  const { select } = workspace.selection;
  const { announce } = workspace.notices;
  const node = names.peek().length;
  const grown = withNode(doc.peek(), point);
  return batch(() => {
    if (!edit(linkedTo === undefined ? grown : withLink(grown, [linkedTo, node]))) return undefined;
    select(node);
    announce(
      `Added ${grown.names[node]}${linkedTo === undefined ? "" : `, linked to ${grown.names[linkedTo]}`}.`,
    );
    return node;
  });
}

/** By default, links two nodes that are not linked, and unlinks two that are. */
export function setLink(workspace: Workspace, link: Link, shouldExist?: boolean): void {
  const { doc, names } = workspace.scenario;
  const { edit } = workspace.editor;
  const { announce } = workspace.notices;
  if (link[0] === link[1]) return;
  const isWanted = shouldExist ?? !hasLink(doc.peek(), link);
  if (!edit(isWanted ? withLink(doc.peek(), link) : withoutLinks(doc.peek(), [link]))) return;
  announce(`${isWanted ? "Linked" : "Unlinked"} ${link.map((end) => names.peek()[end]).join(" and ")}.`);
}

export function deleteSelection(workspace: Workspace): void {
  const { select, selectedLinks, selectedNodes, setLinkStart } = workspace.selection;
  const { edit } = workspace.editor;
  const { doc, names } = workspace.scenario;
  const { announce } = workspace.notices;
  const [nodes, chosenLinks] = [selectedNodes.peek(), selectedLinks.peek()];
  batch(() => {
    select();
    setLinkStart(undefined);
    if (chosenLinks.length === 1) setLink(workspace, chosenLinks[0], false);
    else if (chosenLinks.length > 1 && edit(withoutLinks(doc.peek(), chosenLinks)))
      announce(`Deleted ${plural(chosenLinks.length, "link")}.`);
    if (nodes.length === 0) return;
    announce(`Deleted ${nodes.length === 1 ? names.peek()[nodes[0]] : plural(nodes.length, "node")}.`);
    edit(withoutNodes(doc.peek(), nodes));
  });
}

/** Returns why not, if the name cannot be given. */
export function rename(workspace: Workspace, node: number, typed: string): string | undefined {
  const { doc, names } = workspace.scenario;
  const { edit } = workspace.editor;
  const name = typed.trim().toWellFormed();
  if (name === names.peek()[node]) return undefined;
  if (!name) return "A node needs a name.";
  if (names.peek().includes(name)) return "Another node has that name.";
  edit({ ...doc.peek(), names: names.peek().with(node, name) });
  return undefined;
}

export function layOutAgain(workspace: Workspace): Promise<void> {
  const { doc, graph } = workspace.scenario;
  const { edit } = workspace.editor;
  const { markNewLayout } = workspace.history;
  const { runTask } = workspace.tasks;
  const layOut = async (task: TaskContext): Promise<void> => {
    const positions = await task.run("arrange", doc.peek());
    batch(() => {
      if (edit({ ...doc.peek(), positions })) markNewLayout();
    });
  };
  return runTask("Laying out", "The network was not laid out", layOut, {
    dependsOn: () => graph.value,
    group: "layout",
  });
}
