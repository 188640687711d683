import type { JSX } from "preact";
import { names } from "../../state/document";
import { select } from "../../state/selection";
import { Select } from "../../ui/choices";

const MAX_OPTIONS = 200;

interface Props {
  label: string;
  nodes: number[];
  chosen: number;
}

/** Selects a node without a click on the canvas, which would use the tool on it. */
export function NodeSelect({ label, nodes, chosen }: Props): JSX.Element {
  const listed = [...nodes.slice(0, MAX_OPTIONS), chosen];
  const options = Object.fromEntries(listed.map((node) => [String(node), names.value[node]]));
  return (
    <Select
      label={label}
      value={String(chosen)}
      options={options}
      onChange={(node) => select(Number(node))}
    />
  );
}
