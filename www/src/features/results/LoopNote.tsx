import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { STRATEGIES } from "../../engine/strategies";
import { CloseButton } from "../../ui/buttons";
import { useWorkspace } from "../../workspace/context";
import { NodeNames } from "../nodes/NodeName";
import { cameraOf } from "../picture/camera";
import { BEST_WITHOUT_LOOPS, hideLoop } from "./loops";

/** Explains the loop that the canvas marks. */
export function LoopNote(): JSX.Element | null {
  const workspace = useWorkspace();
  const { settled } = workspace.moment;
  const { reveal } = cameraOf(workspace);
  const cycle = settled.value?.cycle;
  useEffect(() => cycle && reveal(cycle[0]), [cycle?.[0]]);
  if (!cycle) return null;
  return (
    <div class="loop-note row spread" data-testid="loop">
      <p>
        <NodeNames nodes={[...cycle, cycle[0]]} between=" → " limit={7} /> is a loop. Real routers break a tie
        once for each flow, so some flows never get out. “{STRATEGIES[BEST_WITHOUT_LOOPS].label}” is the best
        lie without one.
      </p>
      <CloseButton label="Hide the loop" run={() => hideLoop(workspace)} />
    </div>
  );
}
