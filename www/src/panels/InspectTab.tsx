import type { JSX } from "preact";
import { changeSetup, target } from "../state/document";
import { focus } from "../state/selection";
import { NodeCard } from "./NodeCard";
import { NodeFinder } from "./NodeFinder";
import { TargetCard } from "./TargetCard";

export function InspectTab(): JSX.Element {
  return (
    <>
      {focus.value !== undefined && <NodeCard node={focus.value} />}
      {target.value === undefined ? (
        <section>
          <h2>No target yet</h2>
          <p class="muted">
            Choose one to see what every router believes about it, and where its messages go.
          </p>
          <NodeFinder label="Choose a target by name" onFind={(node) => changeSetup({ target: node })} />
        </section>
      ) : (
        <TargetCard target={target.value} />
      )}
    </>
  );
}
