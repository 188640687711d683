/** The editing commands, which act on the selection. */

import { batch } from "@preact/signals";
import { plural } from "../ui/format";
import { change, doc, graph, names } from "./document";
import { hasLink, type Link, withLink, withNode, withoutLinks, withoutNodes } from "./edits";
import { markNewLayout } from "./history";
import { announce } from "./notices";
import { select, selectedLinks, selection, setLinkStart } from "./selection";
import { runTask, type TaskContext } from "./tasks";

/** Returns the new node, unless the network is full. */
export function addNode(point: readonly [number, number], linkedTo: number | undefined): number | undefined {
  const node = names.peek().length;
  const grown = withNode(doc.peek(), point);
  return batch(() => {
    if (!change(linkedTo === undefined ? grown : withLink(grown, [linkedTo, node]))) return undefined;
    select(node);
    announce(
      `Added ${grown.names[node]}${linkedTo === undefined ? "" : `, linked to ${grown.names[linkedTo]}`}.`,
    );
    return node;
  });
}

export function setLink(link: Link, isWanted = !hasLink(doc.peek(), link)): void {
  if (link[0] === link[1]) return;
  if (!change(isWanted ? withLink(doc.peek(), link) : withoutLinks(doc.peek(), [link]))) return;
  announce(`${isWanted ? "Linked" : "Unlinked"} ${link.map((end) => names.peek()[end]).join(" and ")}.`);
}

export function deleteSelection(): void {
  const [nodes, links] = [selection.peek(), selectedLinks.peek()];
  batch(() => {
    select();
    setLinkStart(undefined);
    if (links.length === 1) setLink(links[0], false);
    else if (links.length > 1 && change(withoutLinks(doc.peek(), links)))
      announce(`Deleted ${plural(links.length, "link")}.`);
    if (nodes.length === 0) return;
    announce(`Deleted ${nodes.length === 1 ? names.peek()[nodes[0]] : plural(nodes.length, "node")}.`);
    change(withoutNodes(doc.peek(), nodes));
  });
}

/** Returns why not, if the name cannot be given. */
export function rename(node: number, typed: string): string | undefined {
  const name = typed.trim().toWellFormed();
  if (name === names.peek()[node]) return undefined;
  if (!name) return "A node needs a name.";
  if (names.peek().includes(name)) return "Another node has that name.";
  change({ ...doc.peek(), names: names.peek().with(node, name) });
  return undefined;
}

export function layOutAgain(): Promise<void> {
  const layOut = async (task: TaskContext): Promise<void> => {
    const positions = await task.run("arrange", doc.peek());
    batch(() => {
      change({ ...doc.peek(), positions });
      markNewLayout();
    });
  };
  return runTask("Laying out", "The network was not laid out", layOut, {
    dependsOn: () => graph.value,
    group: "layout",
  });
}
