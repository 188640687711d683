import type { JSX } from "preact";
import { Form } from "../../ui/Form";
import { NumberField } from "../../ui/NumberField";
import { useWorkspace } from "../../workspace/context";
import { MAX_TOTAL_COST } from "../../workspace/limits";
import { Dialog } from "../screen/Dialog";
import { assignCosts, costSeed, highestCost } from "./costs";

export function CostsDialog(): JSX.Element {
  const workspace = useWorkspace();
  const { showDialog } = workspace.screen;
  const assign = (button: string): void => {
    showDialog();
    void assignCosts(workspace, button === "length" ? "length" : "random");
  };
  return (
    <Dialog title="Costs for all links">
      <Form class="stack" onSubmit={assign}>
        <p class="muted">
          Each link gets a whole cost from 1 to the highest. The range matters: a colluder may always say 1,
          which is a bolder lie where costs are high.
        </p>
        <div class="row wide">
          <NumberField label="Highest cost" value={highestCost(workspace)} min={1} max={MAX_TOTAL_COST} />
          <NumberField label="Seed" value={costSeed(workspace)} />
        </div>
        <div class="row">
          <button type="submit" class="primary" value="random">
            At random
          </button>
          <button type="submit" value="length">
            By length on the map
          </button>
        </div>
      </Form>
    </Dialog>
  );
}
