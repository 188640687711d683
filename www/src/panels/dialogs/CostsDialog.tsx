import type { JSX } from "preact";
import { assignCosts, costSeed, highestCost } from "../../state/costs";
import { MAX_TOTAL_COST } from "../../state/limits";
import { showDialog } from "../../state/modes";
import { Dialog } from "../../ui/Dialog";
import { Form } from "../../ui/Form";
import { NumberField } from "../../ui/NumberField";

export function CostsDialog(): JSX.Element {
  const assign = (button: string): void => {
    showDialog();
    void assignCosts(button === "length" ? "length" : "random");
  };
  return (
    <Dialog title="Costs for all links">
      <Form class="stack" onSubmit={assign}>
        <p class="muted">
          Each link gets a whole cost from 1 to the highest. The range matters: a colluder may always say 1,
          which is a bolder lie where costs are high.
        </p>
        <div class="row wide">
          <NumberField label="Highest cost" value={highestCost} min={1} max={MAX_TOTAL_COST} />
          <NumberField label="Seed" value={costSeed} />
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
