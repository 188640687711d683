import type { JSX } from "preact";
import { colluderSet, colluders, names, target } from "../../state/document";
import { focus } from "../../state/selection";
import { Prospects } from "../LieEditor";
import { Verdict } from "../Verdict";
import { NodeSelect } from "./NodeSelect";

/** What the selected colluder, or else the first, could say about the target. */
export function LieControl(): JSX.Element {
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
      <Prospects colluder={liar} target={goal} />
      <Verdict />
    </>
  );
}
