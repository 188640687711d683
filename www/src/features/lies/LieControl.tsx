import type { JSX } from "preact";
import { useWorkspace } from "../../workspace/context";
import { NodeSelect } from "../nodes/NodeSelect";
import { AsDrawnNote } from "../timeline/AsDrawnNote";
import { Prospects } from "./LieEditor";
import { Verdict } from "./Verdict";

/** What the selected colluder, or else the first, could say about the target. */
export function LieControl(): JSX.Element {
  const workspace = useWorkspace();
  const { colluderSet, colluders, names, target } = workspace.scenario;
  const { focus } = workspace.selection;
  const { round } = workspace.moment;
  const [goal, liars] = [target.value, colluders.value];
  if (goal === undefined || liars.length === 0 || colluderSet.value.has(goal))
    return <p class="muted">A lie needs a colluder, and an honest target.</p>;
  const liar = liars.find((node) => node === focus.value) ?? liars[0];
  return (
    <>
      {liars.length > 1 ? (
        <NodeSelect label="Liar" nodes={liars} chosen={liar} />
      ) : (
        <h2>
          What {names.value[liar]} says about {names.value[goal]}
        </h2>
      )}
      <AsDrawnNote />
      <Prospects colluder={liar} target={goal} />
      {!round.value && <Verdict />}
    </>
  );
}
