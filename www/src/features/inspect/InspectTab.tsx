import type { JSX } from "preact";
import { useWorkspace } from "../../workspace/context";
import { NodeCard } from "./NodeCard";
import { TargetCard } from "./TargetCard";

export function InspectTab(): JSX.Element {
  const { focus } = useWorkspace().selection;
  return (
    <>
      {focus.value !== undefined && <NodeCard node={focus.value} />}
      <section>
        <TargetCard />
      </section>
    </>
  );
}
