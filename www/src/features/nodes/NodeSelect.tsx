import type { JSX } from "preact";
import { Select } from "../../ui/choices";
import { grouped } from "../../ui/format";
import { useWorkspace } from "../../workspace/context";
import { NodeFinder } from "./NodeFinder";

const MAX_OPTIONS = 200;

interface Props {
  label: string;
  nodes: number[];
  chosen: number;
}

/** Selects a node without a click on the canvas, which would use the tool on it. */
export function NodeSelect({ label, nodes, chosen }: Props): JSX.Element {
  const workspace = useWorkspace();
  const { names } = workspace.scenario;
  const { select } = workspace.selection;
  const listed = [...nodes.slice(0, MAX_OPTIONS), chosen];
  const options = Object.fromEntries(listed.map((node) => [String(node), names.value[node]]));
  return (
    <>
      <Select
        label={label}
        value={String(chosen)}
        options={options}
        onChange={(node) => select(Number(node))}
      />
      {nodes.length > MAX_OPTIONS && (
        <NodeFinder label={`Find another of the ${grouped(nodes.length)}`} onFind={select} />
      )}
    </>
  );
}
