import type { JSX } from "preact";
import { names, source } from "../../state/document";
import { focus } from "../../state/selection";
import { RoutingTable } from "../RoutingTable";
import { NodeSelect } from "./NodeSelect";

/** The routing table of the selected router, or else of the source. */
export function TableControl(): JSX.Element | null {
  if (names.value.length === 0) return null;
  const node = focus.value ?? source.value ?? 0;
  return (
    <>
      <NodeSelect label="Routing table of" nodes={[...names.value.keys()]} chosen={node} />
      <RoutingTable node={node} />
    </>
  );
}
