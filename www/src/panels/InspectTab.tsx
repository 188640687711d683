import type { JSX } from "preact";
import { focus } from "../state/selection";
import { NodeCard } from "./NodeCard";
import { TargetCard } from "./TargetCard";

export function InspectTab(): JSX.Element {
  return (
    <>
      {focus.value !== undefined && <NodeCard node={focus.value} />}
      <section>
        <TargetCard />
      </section>
    </>
  );
}
